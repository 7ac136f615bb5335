const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = async () => {
  const command = vscode.workspace.getConfiguration("fsm").get("path");
  const documentSelector = [{ language: "fsm" }];
  client = new LanguageClient("fsm", "automata", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(
      `Cannot start \`${command} lsp\`. Install the fsm command, or set fsm.path to it.`,
    );
  }
};

exports.deactivate = () => (client?.isRunning() ? client.stop() : undefined);
