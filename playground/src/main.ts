import { byId, element } from "./dom";
import { offerDownloads } from "./download";
import { Editor } from "./editor";
import { EXAMPLES, FIRST, isExample } from "./examples";
import { dismiss, notify } from "./notice";
import { onFileOpened } from "./open";
import { Output } from "./output";
import { showProblems, showStatus } from "./problems";
import { compiler, graphviz, Task } from "./remote";
import { fromFragment, restore, save, toFragment } from "./work";
import type { Work } from "./work";

const TYPING_PAUSE_MILLISECONDS = 150;

const initial = restore("current") ?? FIRST;
const editor = new Editor(byId("editor", HTMLDivElement), initial.source, sourceChanged);
const output = new Output(keep);
const checking = new Task();
const examples = byId("examples", HTMLSelectElement);
const earlier = byId("earlier", HTMLOptionElement);

function currentWork(): Work {
  return { source: editor.text, input: output.input, item: output.wantedItem };
}

function keep(): void {
  if (!save("current", currentWork())) {
    notify("This browser cannot store your text, so download it before you leave or reload.");
  }
}

function sourceChanged(): void {
  keep();
  examples.value = "";
  void check();
}

async function check(): Promise<void> {
  output.suspend();
  const play = output.play.bind(output);
  await checking.restart(
    async (signal) => {
      await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MILLISECONDS));
      signal.throwIfAborted();
      showStatus("Compiling…");
      const source = editor.text;
      const { problems, items } = await compiler.call(signal, "check", source);
      showProblems(problems, editor, play);
      output.show(
        source,
        items,
        problems.flatMap(({ counterexample }) => counterexample ?? []),
      );
    },
    (message) => {
      showProblems([], editor, play);
      showStatus(message, "bad");
      output.show("", [], []);
    },
  );
}

function replaceWork(work: Work): void {
  const old = currentWork();
  if (old.source.trim() && old.source !== work.source && !isExample(old.source)) {
    save("earlier", old);
    earlier.hidden = false;
    notify("Your text was replaced. Undo, or choose “Your earlier text” in the menu of examples.");
  }
  output.input = work.input;
  output.wantedItem = work.item;
  editor.replace(work.source);
}

async function followLink(): Promise<void> {
  const fragment = location.hash;
  // Otherwise a reload would bring the link's text back over the user's edits.
  history.replaceState(null, "", location.pathname + location.search);
  try {
    const work = await fromFragment(fragment);
    if (work) replaceWork(work);
  } catch {
    notify("This link is damaged, perhaps cut short. Ask for it again.");
  }
}

async function share(): Promise<void> {
  const link = byId("link", HTMLInputElement);
  link.value = new URL(await toFragment(currentWork()), location.href).href;
  let message = "The link is copied.";
  try {
    await navigator.clipboard.writeText(link.value);
  } catch {
    message = "Copy this link.";
  }
  notify(`${message} It holds your text and input, which no server sees.`, "link");
  link.select();
}

function offerExamples(): void {
  for (const [label, group] of Object.entries(EXAMPLES)) {
    const options = Object.keys(group).map((title) => new Option(title));
    examples.append(Object.assign(element("optgroup", "", options), { label }));
  }
  earlier.hidden = !restore("earlier");
  examples.addEventListener("change", () => {
    const title = examples.value;
    const example = Object.values(EXAMPLES).find((group) => title in group)?.[title];
    const work = earlier.selected ? restore("earlier") : example;
    if (!work) return;
    dismiss();
    replaceWork(work);
    // The arrow keys go on from here.
    if (example) examples.value = title;
  });
}

output.input = initial.input;
output.wantedItem = initial.item;
offerExamples();
offerDownloads(() => ({ source: editor.text, item: output.item }));
onFileOpened((source) => {
  replaceWork({ source, input: "", item: "" });
});
byId("share", HTMLButtonElement).addEventListener("click", () => void share());
addEventListener("hashchange", () => void followLink());
// Both load at once. A failure is reported by the first call.
void Promise.allSettled([compiler.load(), graphviz.load()]);
void check();
void followLink();
