// The diagram of each stage, one above another, so that a run lights them all at once.

import { button, byId, element, note, reveal } from "./dom";
import type { Item, Stage } from "./protocol";
import { compiler, graphviz, messageOf } from "./remote";

export const STAGES: [Stage, string][] = [
  ["nfa", "NFA"],
  ["eps-free", "NFA without ε"],
  ["dfa", "DFA"],
  ["min", "Minimal DFA"],
];

const container = byId("diagrams", HTMLDivElement);
const choices = byId("stages", HTMLFieldSetElement);
/** The stages that the user wants, for each kind of item. */
const wanted: Record<Item["keyword"], Set<Stage>> = {
  machine: new Set(["nfa", "dfa", "min"]),
  moore: new Set(["min"]),
  mealy: new Set(["min"]),
  lexer: new Set(["min"]),
  regex: new Set(["min"]),
  controller: new Set(["min"]),
};
/** What is on the page: each stage's frame, and its states by number. */
let drawn = new Map<Stage, { frame: HTMLElement; states: Map<number, Element> }>();

export function hasStages({ keyword }: Item): boolean {
  return keyword !== "regex" && keyword !== "controller";
}

function stagesOf({ keyword }: Item): [Stage, string][] {
  if (keyword === "machine" || keyword === "lexer") return STAGES;
  if (keyword === "regex" || keyword === "controller") return [["min", "Diagram"]];
  return [
    ["nfa", "As written"],
    ["min", "Minimal"],
  ];
}

export function offerStages(item: Item, onChange: () => void): void {
  if (choices.dataset["keyword"] === item.keyword) return;
  choices.dataset["keyword"] = item.keyword;
  choices.hidden = !hasStages(item);
  const stages = wanted[item.keyword];
  const choice = ([stage, title]: [Stage, string]): HTMLElement => {
    const box = Object.assign(element("input"), { type: "checkbox", checked: stages.has(stage) });
    box.addEventListener("change", () => {
      if (!stages.delete(stage)) stages.add(stage);
      onChange();
    });
    return element("label", "", [box, title]);
  };
  choices.replaceChildren(...stagesOf(item).map(choice));
}

export async function svgOf(
  signal: AbortSignal | null,
  source: string,
  item: Item,
  stage: Stage,
): Promise<string> {
  const { text } = await compiler.call(signal, "export", source, item.name, "layout", stage);
  return graphviz.call(signal, "svg", text);
}

function figure(svgText: string, title: string): [HTMLElement, HTMLElement, Map<number, Element>] {
  const svg = new DOMParser().parseFromString(svgText, "image/svg+xml").querySelector("svg");
  if (!svg) throw new Error("Graphviz's picture cannot be read");
  const states = new Map<number, Element>();
  for (const name of svg.querySelectorAll("title")) {
    const number = /^s(\d+)$/.exec(name.textContent)?.[1];
    const node = name.closest(".node");
    if (number && node) states.set(Number(number), node);
    name.remove();
  }
  const { width, height } = svg.viewBox.baseVal;
  const frame = element("div", "frame", [svg]);
  frame.style.setProperty("--width", String(width));
  frame.style.setProperty("--height", String(height));
  Object.assign(frame, { tabIndex: 0, role: "img", ariaLabel: title });
  const zoom = button("Enlarge", () => {
    zoom.textContent = frame.classList.toggle("large") ? "Fit" : "Enlarge";
  });
  zoom.className = "link";
  const size = title === "Diagram" ? "" : `${states.size} state${states.size === 1 ? "" : "s"}`;
  const caption = element("figcaption", "", [title, element("span", "muted", [size]), zoom]);
  return [element("figure", "", [caption, frame]), frame, states];
}

export async function showDiagrams(signal: AbortSignal, source: string, item: Item): Promise<void> {
  const figures: HTMLElement[] = [];
  const next: typeof drawn = new Map();
  for (const [stage, title] of stagesOf(item)) {
    if (!wanted[item.keyword].has(stage)) continue;
    let made: HTMLElement;
    try {
      const [whole, frame, states] = figure(await svgOf(signal, source, item, stage), title);
      next.set(stage, { frame, states });
      made = whole;
    } catch (error) {
      signal.throwIfAborted();
      const cause = item.keyword === "regex" ? "" : "Too large to draw: ";
      made = element("figure", "", [
        element("figcaption", "", [title]),
        note(cause + messageOf(error)),
      ]);
    }
    made.dataset["stage"] = stage;
    figures.push(made);
  }
  drawn = next;
  container.style.setProperty("--count", String(Math.max(1, next.size)));
  container.replaceChildren(...figures);
}

export function drawnStages(): Stage[] {
  return [...drawn.keys()];
}

/** `current` has a list of states for each of `drawnStages()`. */
export function light(current: number[][]): void {
  [...drawn.values()].forEach(({ states }, index) => {
    const lit = new Set(current[index]);
    for (const [number, node] of states) node.classList.toggle("lit", lit.has(number));
  });
  revealLit();
}

export function revealLit(): void {
  for (const { frame } of drawn.values()) reveal(frame.querySelector(".lit"), frame);
}
