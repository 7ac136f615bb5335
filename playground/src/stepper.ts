// A run: the input as a tape, the controls that step through it, and its table.

import { light } from "./diagrams";
import { byId, element, note, prose, reveal, table } from "./dom";
import type { Piece, Run } from "./protocol";

const COLOURS = 8;

const controls = byId("stepper", HTMLDivElement);
const tape = byId("tape", HTMLDivElement);
const slider = byId("step", HTMLInputElement);
const caption = byId("caption", HTMLParagraphElement);
const verdict = byId("verdict", HTMLParagraphElement);
const trace = byId("trace", HTMLDivElement);

let shown: Run | undefined;

function goTo(wish: number): void {
  if (!shown) return;
  const number = Math.max(0, Math.min(wish, shown.steps.length - 1));
  const step = shown.steps[number];
  slider.valueAsNumber = number;
  verdict.classList.toggle("ahead", number < shown.steps.length - 1);
  caption.replaceChildren(...prose(step?.caption ?? ""));
  shown.tape.forEach((piece, index) => {
    tape.children[index]?.classList.toggle("current", piece.step === number);
  });
  // Only a table of states has a row for the start.
  const rows = trace.querySelectorAll("tbody tr");
  rows.forEach((row, index) => {
    row.classList.toggle("current", index + (shown?.steps.length ?? 0) - rows.length === number);
  });
  reveal(tape.querySelector(".current"), tape);
  light(step?.states ?? []);
}

function piece({ text, role, label, step }: Piece): HTMLElement {
  const made = element("span", role, [text]);
  if (label) {
    made.classList.add(`colour-${label[0] % COLOURS}`);
    made.title = label[1];
  }
  if (step === null) made.classList.add("unread");
  else made.addEventListener("click", goTo.bind(null, step));
  return made;
}

/** Shows the last step. */
export function showRun(run: Run): void {
  shown = run;
  controls.hidden = false;
  tape.replaceChildren(...run.tape.map(piece));
  const word = element("strong", run.isGood ? "good" : "bad", prose(run.verdict));
  verdict.replaceChildren(word, ...run.notes.flatMap((text) => prose(` · ${text}`)));
  trace.replaceChildren(table(run.table));
  slider.max = String(run.steps.length - 1);
  goTo(Infinity);
}

export function showNoRun(reason: string): void {
  shown = undefined;
  controls.hidden = true;
  verdict.classList.remove("ahead");
  verdict.replaceChildren(...prose(reason));
  trace.replaceChildren(note("There is no run to show."));
  light([]);
}

const moves = { first: -Infinity, back: -1, forward: 1, last: Infinity };
for (const [id, distance] of Object.entries(moves)) {
  byId(id, HTMLButtonElement).addEventListener("click", () => {
    goTo(slider.valueAsNumber + distance);
  });
}
slider.addEventListener("input", () => {
  goTo(slider.valueAsNumber);
});
