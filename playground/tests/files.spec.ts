import { expect } from "@playwright/test";
import { Playground, test } from "./playground";

test("what is downloaded opens again as the same machine", async ({ playground: it }) => {
  const { text: source } = await it.download("source");
  for (const format of ["jff", "dot", "csv", "tsv", "md", "att", "fsm"]) {
    const { name, text } = await it.download(format, "dfa");
    expect(name).toBe(`HasPair-dfa.${format}`);
    await it.write("");
    await it.open(`HasPair.${format}`, text);
    await expect(it.editor).toContainText("machine HasPair");
    await it.editor.press("ControlOrMeta+End");
    await it.page.keyboard.insertText('\nassert HasPair == r"[ab]*aa[ab]*";');
    await it.settled();
    await expect(it.find("#status")).toContainText("Compiled");
    await it.write(source);
  }
});

test("the other exports, and one that cannot be made", async ({ playground: it }) => {
  const marks = { rs: "fn accepts", svg: "<svg", mmd: "flowchart", v: "endmodule" };
  for (const [format, mark] of Object.entries(marks)) {
    expect((await it.download(format)).text).toContain(mark);
  }
  await it.example("A vending machine");
  await it.press("Download…");
  await it.find("#format").selectOption("jff");
  await it.press("Save");
  await expect(it.find("#refusal")).toContainText("cannot hold");
});

test("a bad file leaves the text alone, and can be read again", async ({ playground: it }) => {
  await it.open("broken.dot", "digraph {\n a -> ;");
  await expect(it.find("#message")).toContainText("Cannot open broken.dot: line 2");
  await expect(it.editor).toContainText("HasPair");

  await it.open("door.dot", "digraph { shut -> ajar [label=open]; ajar -> shut [label=close] }");
  await expect(it.find("#message")).toContainText("door.dot");
  await it.find("#events").check();
  await it.find("#start").fill("ajar");
  await it.press("Read again");
  await expect(it.editor).toContainText("start ajar");
  await it.input.fill("close");
  await expect(it.find("#verdict")).toHaveText("ends in shut");
});

test("a link holds the work, and takes none away", async ({ playground: it, browser }) => {
  await it.write('machine A = "a"; machine Shared = "é😀";');
  await it.find("#item").selectOption("Shared");
  await it.input.fill("é😀");
  await it.press("Share");
  await expect(it.find("#link")).toHaveValue(/\/#source=[\w-]+$/);
  const link = await it.find("#link").inputValue();

  const friend = new Playground(await browser.newPage());
  await friend.page.goto(link);
  await expect(friend.find("#item")).toHaveValue("Shared");
  await expect(friend.find("#verdict")).toHaveText("accepted");
  await friend.write("machine Edited = 'e';");
  await friend.page.reload();
  await expect(friend.editor).toContainText("Edited");

  await friend.page.goto(link.slice(0, -10));
  await expect(friend.find("#message")).toContainText("damaged");
  await friend.page.goto(link);
  await expect(friend.editor).toContainText("Shared");
  await friend.page.reload();
  await friend.example("Your earlier text");
  await expect(friend.editor).toContainText("Edited");
  await friend.page.close();
});
