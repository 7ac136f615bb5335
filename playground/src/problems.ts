import { button, byId, element, prose } from "./dom";
import type { Editor } from "./editor";
import type { Counterexample, Problem } from "./protocol";

const list = byId("problems", HTMLUListElement);
const status = byId("status", HTMLParagraphElement);

export function showStatus(text: string, mood: "" | "good" | "bad" = ""): void {
  status.className = mood;
  status.replaceChildren(...prose(text));
}

export function showProblems(
  problems: Problem[],
  editor: Editor,
  play: (counterexample: Counterexample) => void,
): void {
  editor.underline(problems);
  const entry = ({ severity, place, message, help, counterexample }: Problem): HTMLElement => {
    const line = button(`Line ${editor.lineOf(place)}`, editor.select.bind(editor, place), "link");
    const parts: (Node | string)[] = [line, " ", ...prose(message)];
    if (help) parts.push(element("div", "muted", prose(`help: ${help}`)));
    if (counterexample) parts.push(button("Show this run", play.bind(null, counterexample)));
    return element("li", severity, parts);
  };
  list.replaceChildren(...problems.map(entry));
  // The compiler holds warnings back while there are errors.
  const [first] = problems;
  if (!first) showStatus("Compiled. Every assertion holds.", "good");
  else {
    const noun = first.severity + (problems.length > 1 ? "s" : "");
    showStatus(`${problems.length} ${noun}`, first.severity === "error" ? "bad" : "");
  }
}
