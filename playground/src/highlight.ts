// Colours only: the compiler is the one parser. `.fsm` has Rust's tokens, so this serves both.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const FSM_KEYWORDS = `accept accepts after any ascii_nocase assert await before bytes call controller
  enter enum eps exit follows goto handles if impl in let lexer machine mealy mode moore nocase none
  not over pop pub push reaches regex rejects reverse skip start type until with`;
const RUST_KEYWORDS = `as async await break const continue crate dyn else enum false fn for if impl in
  let loop match mod move mut pub ref return self static struct super trait true type unsafe use
  where while`;

interface State {
  comments: number;
  /** Matches the rest of the string that is open. */
  string: RegExp | null;
}

function token(keywords: Set<string>, stream: StringStream, state: State): string | null {
  if (state.string) {
    if (stream.match(state.string)) state.string = null;
    else stream.skipToEnd();
    return "string";
  }
  if (stream.match("/*")) {
    state.comments += 1;
    return "comment";
  }
  if (state.comments > 0) {
    if (stream.match("*/")) state.comments -= 1;
    else stream.next();
    return "comment";
  }
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(/^b?(r#*)?"/)) {
    const hashes = /r(#*)/.exec(stream.current())?.[1];
    state.string = hashes === undefined ? /^([^"\\]|\\.)*"/ : new RegExp(`^.*?"${hashes}`);
    return "string";
  }
  if (stream.match(/^b?'([^'\\]|\\.[^']*)'/u)) return "string";
  if (stream.match(/^\d\w*/)) return "number";
  if (stream.match(/^(r#)?[\p{XID_Start}_]\p{XID_Continue}*/u)) {
    if (keywords.has(stream.current())) return "keyword";
    return /^\p{Lu}/u.test(stream.current()) ? "typeName" : null;
  }
  stream.next();
  return null;
}

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: tags.string, color: "var(--string)" },
  { tag: tags.number, color: "var(--string)" },
  { tag: tags.typeName, color: "var(--name)" },
  { tag: tags.comment, color: "var(--muted)" },
]);

function language(words: string): Extension {
  const keywords = new Set(words.split(/\s+/));
  const tokens = StreamLanguage.define<State>({
    startState: () => ({ comments: 0, string: null }),
    token: (stream, state) => token(keywords, stream, state),
    languageData: { commentTokens: { line: "//" } },
  });
  return [tokens, syntaxHighlighting(colours)];
}

export const fsm = language(FSM_KEYWORDS);
export const rust = language(RUST_KEYWORDS);
