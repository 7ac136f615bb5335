// What the page asks of its workers. The crate in compiler/ writes the answers.

export type Stage = "nfa" | "eps-free" | "dfa" | "min";
export type Format = "layout" | "fsm" | "dot" | "mmd" | "csv" | "tsv" | "md" | "jff" | "att" | "v";
/** The first row is the header. */
export type Table = string[][];
export type Block = { heading: string; level: number } | { paragraph: string } | { table: Table };

export interface Item {
  name: string;
  keyword: "machine" | "moore" | "mealy" | "lexer" | "regex" | "controller";
  /** The symbols, if they are words. */
  events: string[] | null;
}

export interface Place {
  from: number;
  to: number;
}

export type Counterexample = { item: string } & ({ input: string } | { run: Run });

export interface Problem {
  severity: "error" | "warning";
  place: Place;
  message: string;
  help: string | null;
  related: [Place, string][];
  counterexample: Counterexample | null;
}

export interface Piece {
  text: string;
  role: "symbol" | "skipped" | "token" | "error" | "match";
  label: [colour: number, name: string] | null;
  step: number | null;
}

export interface Run {
  isGood: boolean;
  verdict: string;
  notes: string[];
  tape: Piece[];
  /** `states` has a list for each stage that was asked for. */
  steps: { caption: string; states: number[][] }[];
  table: Table;
}

export interface Reading {
  commas: boolean;
  events: boolean;
  start: string;
}

export interface Opened {
  source: string;
  warnings: string;
  isImported: boolean;
}

export interface Compiler {
  check(source: string): { problems: Problem[]; items: Item[] };
  export(
    source: string,
    item: string,
    format: Format,
    stage: Stage,
  ): { text: string; warning: string | null };
  explain(source: string, item: string, showsAll: boolean): Block[];
  run(source: string, item: string, input: string, stages: Stage[]): Run;
  rust(source: string): string;
  open(name: string, bytes: Uint8Array, reading: Reading): Opened;
}

export interface Graphviz {
  svg(dot: string): string;
}

export interface Request {
  method: string;
  parameters: unknown[];
}

export type Reply = "ready" | { value: unknown } | { refusal: string } | { crash: string };
