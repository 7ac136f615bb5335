import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import type { Diagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { element, prose } from "./dom";
import { fsm, rust } from "./highlight";
import type { Place, Problem } from "./protocol";

// Tab is left unbound, so that it moves on through the page.
function view(parent: HTMLElement, label: string, doc: string, more: Extension): EditorView {
  const keys = keymap.of([...defaultKeymap, ...searchKeymap, ...historyKeymap, ...lintKeymap]);
  const name = EditorView.contentAttributes.of({ "aria-label": label });
  return new EditorView({ parent, doc, extensions: [more, lineNumbers(), keys, name] });
}

function replaceAll(view: EditorView, insert: string): void {
  const changes = { from: 0, to: view.state.doc.length, insert };
  view.dispatch({ changes, annotations: isolateHistory.of("full") });
}

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, text: string, onChange: () => void) {
    const listener = EditorView.updateListener.of((update) => {
      if (update.docChanged) onChange();
    });
    const editing = [history(), bracketMatching(), indentUnit.of("    "), lintGutter()];
    this.view = view(parent, "Source", text, [fsm, editing, EditorView.lineWrapping, listener]);
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** This can be undone. */
  replace(text: string): void {
    replaceAll(this.view, text);
    this.view.dispatch({ selection: { anchor: 0 }, scrollIntoView: true });
  }

  lineOf({ from }: Place): number {
    return this.view.state.doc.lineAt(from).number;
  }

  select({ from, to }: Place): void {
    const end = this.view.state.doc.length;
    const selection = { anchor: Math.min(from, end), head: Math.min(to, end) };
    this.view.dispatch({ selection, scrollIntoView: true });
    this.view.focus();
  }

  underline(problems: Problem[]): void {
    const mark = (place: Place, severity: Diagnostic["severity"], message: string): Diagnostic => ({
      ...place,
      severity,
      message,
      renderMessage: () => element("span", "", prose(message)),
    });
    const marks = problems.flatMap(({ place, severity, message, help, related }) => [
      mark(place, severity, help ? `${message}\nhelp: ${help}` : message),
      ...related.map(([other, role]) => mark(other, "info", role)),
    ]);
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }
}

/** Returns the function that sets its text. */
export function rustViewer(parent: HTMLElement): (code: string) => void {
  const viewer = view(parent, "Generated Rust", "", [rust, EditorState.readOnly.of(true)]);
  return (code) => {
    replaceAll(viewer, code);
  };
}
