// The grammar, run by the library that VS Code colours text with.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import test from "node:test";

const require = createRequire(import.meta.url);
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const root = new URL("../../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");
const [{ scopeName, path }] = require("../package.json").contributes.grammars;

await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(read(`editors/vscode/${path}`), path),
}).loadGrammar(scopeName);

/** Each token's text and innermost scope. */
function tokenize(source) {
  let stack = textmate.INITIAL;
  return source.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return tokens.map((it) => [line.slice(it.startIndex, it.endIndex), it.scopes.at(-1)]);
  });
}

const CASES = [
  ["pub machine M over bytes = any;", { pub: "storage.modifier", machine: "storage.type", M: "entity.name.type", over: "keyword.control", any: "constant.language" }],
  ["let größe = nocase('😀') ε{2};", { größe: "variable.other.constant", nocase: "support.function", "'😀'": "string.quoted.single", ε: "constant.language", 2: "constant.numeric" }],
  ["start accept r#start { '\"' => S }", { start: "storage.modifier", "r#start": "variable.other", "=>": "keyword.operator", S: "entity.name.type" }],
  ['A = r#"a"//\\d"# r"\\" b;', { 'a"//': "string.regexp", "\\d": "constant.character.escape", b: "variable.other" }],
  ['"a\\"//" x', { '\\"': "constant.character.escape", "//": "string.quoted.double", x: "variable.other" }],
  ["Name(&'s str) = '\\'' x;", { "'s": "storage.modifier.lifetime", x: "variable.other" }],
  ["/* a /* b */\nlet */ x // y", { "let ": "comment.block", x: "variable.other", "// y": "comment.line.double-slash" }],
  ["/// a\n//// b", { "/// a": "comment.line.documentation", "//// b": "comment.line.double-slash" }],
  ['#[a(b = "]", [c])] enum E {}', { a: "entity.other.attribute-name", enum: "storage.type" }],
  ["type Extras = u8; skip 'a' => push M, call |lexer| 1;", { type: "storage.type", push: "keyword.control", call: "keyword.control", lexer: "variable.other" }],
  ["regex R { a: u8 with f } = (a: 'x');", { regex: "storage.type", with: "keyword.control" }],
  ["controller C over E { S { enter / f(), } }", { controller: "storage.type", enter: "keyword.control", f: "entity.name.function" }],
  ["assert C in S follows f;", { in: "keyword.control", follows: "keyword.control" }],
  ["let x = regex controller call type follows;", { regex: "variable.other", controller: "variable.other", call: "variable.other", type: "variable.other", follows: "variable.other" }],
];

for (const [source, expected] of CASES) {
  test(source, () => {
    const scopes = new Map(tokenize(source));
    for (const [text, scope] of Object.entries(expected)) {
      assert.equal(scopes.get(text), `${scope}.fsm`, text);
    }
  });
}

test("each word that the manual reserves is coloured", () => {
  const words = read("docs/language.md").match(/These words are reserved;.*?: `(.*?)`/s)[1];
  for (const word of words.split(/\s+/)) {
    assert.match(tokenize(word)[0][1], /^(keyword|storage|support|constant)\./, word);
  }
});

test("no string or comment runs past the end of any of our files", () => {
  const listed = execFileSync("git", ["ls-files", "*.fsm"], { cwd: root, encoding: "utf8" });
  for (const file of listed.trim().split("\n")) {
    assert.deepEqual(tokenize(`${read(file)}\nany`).at(-1), ["any", "constant.language.fsm"], file);
  }
});
