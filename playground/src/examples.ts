import type { Work } from "./work";

const files = import.meta.glob<string>(
  ["../examples/*.fsm", "../../tests/cases/textbook/*.fsm", "../../examples/lexers/*.fsm"],
  { query: "?raw", import: "default", eager: true },
);

function example(stem: string, input: string): Work {
  const source = Object.entries(files).find(([path]) => path.endsWith(`/${stem}.fsm`))?.[1];
  if (source === undefined) throw new Error(`there is no example ${stem}.fsm`);
  // Git may check files out with CRLF, which the editor reads as LF.
  return { source: source.replaceAll("\r\n", "\n"), input, item: "" };
}

export const FIRST = example("welcome", "abaab");

/** By group, and then by title. */
export const EXAMPLES: Record<string, Record<string, Work>> = {
  Textbook: {
    "From an NFA to a minimal DFA": FIRST,
    "Thompson's construction": example("ends_in_abb", "ababb"),
    "Removing ε-moves": example("epsilon_chain", "abca"),
    "The worst case of the subset construction": example("third_from_end", "01101"),
    "Minimizing a DFA": example("eight_to_five", "0111"),
    "Mealy to Moore": example("mealy_four", "0011"),
    "Moore to Mealy": example("moore_three", "0111"),
  },
  "Patterns and proofs": {
    "Boolean operations": example("password", "hunter2"),
    "A proof that fails": example("wrong_answer", "110"),
    "Events and outputs": example("turnstile", "Push Coin Coin Push"),
  },
  "Lexers and searching": {
    "A small lexer": example("calculator", "let rate = 1.5 * (lettuce + 20)"),
    "A lexer for JSON": example("json", '{"name": "Zoë", "tags": [1.5e3, true, null]}'),
    "A regex with groups": example("dates", "Released on 2015-05-15, and revised in 2024-10."),
  },
  Controllers: {
    "A vending machine": example("vending", ""),
    "A controller that forgets to unlock": example("mailbox", ""),
  },
};

export function isExample(source: string): boolean {
  const all = Object.values(EXAMPLES).flatMap((group) => Object.values(group));
  return all.some((work) => work.source === source);
}
