import { expect } from "@playwright/test";
import { test } from "./playground";

test("a run lights the current states of every stage", async ({ playground: it }) => {
  await it.input.fill("aab");
  await expect(it.find("#tape span")).toHaveText(["a", "a", "b"]);
  await expect(it.find("#verdict")).toHaveText("accepted");
  await it.press("First step");
  for (const states of [["P"], ["P", "Q"], ["P", "Q", "R"], ["P", "R"]]) {
    await expect(it.lit("nfa")).toHaveText(states);
    await expect(it.lit("dfa")).toHaveText(`{${states.join(",")}}`);
    const minimal = await it.lit("min").textContent();
    await expect(it.find("#caption")).toContainText(`DFA state ${minimal?.trim() ?? "none"}`);
    await it.press("Step forward");
  }
  await it.input.fill("acb");
  await expect(it.find("#verdict")).toContainText("at symbol 2: c is not in the alphabet");
  await expect(it.find(".lit")).toHaveCount(0);

  await it.example("Thompson's construction");
  await it.press("First step");
  await expect(it.lit("nfa")).toHaveText(["N0", "N1", "N7", "N2", "N4"]);
});

test("the tables and the Rust follow the source", async ({ playground: it }) => {
  await it.tab("Tables");
  await expect(it.find("#tables")).toContainText("{P,Q,R}");
  await it.tab("Rust");
  await expect(it.find("#rust")).toContainText("HasPair");
  await it.write("pub machine Other = 'x';");
  await expect(it.find("#rust")).toContainText("Other");
  await it.write("pub machine Other = 'x'; assert Other == 'y';");
  await expect(it.find("#rust-panel")).toContainText("no Rust until");
});

test("an error is underlined in its place, also after an emoji", async ({ playground: it }) => {
  await it.write("let digit = '0';\nmachine M = \"😀😀é\" digit digt;");
  await expect(it.find(".cm-lintRange-error")).toHaveText("digt");
  await expect(it.find("#problems")).toContainText("did you mean digit?");
  await expect(it.find("#verdict")).toContainText("out of date");
  await it.press("Line 2");
  await it.page.keyboard.insertText("digit");
  await expect(it.find("#status")).toContainText("Compiled");
});

test("a failed proof shows its run", async ({ playground: it }) => {
  await it.example("A proof that fails");
  await it.press("Show this run");
  await expect(it.input).toHaveValue("100001");
  await expect(it.find("#verdict")).toHaveText("accepted");

  await it.write(String.raw`machine A = 'a'; machine B = "\"[é\n"; assert B rejects any*;`);
  await it.press("Show this run");
  await expect(it.find("#item")).toHaveValue("B");
  await expect(it.input).toHaveValue('"[é\n');

  await it.write("enum E { Go, Stop } machine M over E = Go Stop; assert M == Go Stop Go;");
  await it.press("Show this run");
  await expect(it.input).toHaveValue("Go Stop");

  await it.example("A controller that forgets to unlock");
  await expect(it.find("#tape span")).toHaveText(["Lock", "Command", "Abort"]);
  await it.press("First step");
  for (const state of ["Idle", "Locked", "Filling", "Idle"]) {
    await expect(it.lit("min")).toContainText(state);
    await it.press("Step forward");
  }
});

test("a lexer colours its tokens, and a regex its groups", async ({ playground: it }) => {
  await it.example("A small lexer");
  await it.input.fill("let lets é 1.5");
  await expect(it.find("#tape .error")).toHaveText("é");
  await expect(it.find("#tape .token")).toHaveText(["let", "lets", "1.5"]);
  await expect(it.lit("min")).toContainText("Number");
  const colours = await it
    .find("#tape .token")
    .evaluateAll((tokens) => tokens.map((token) => getComputedStyle(token).backgroundColor));
  expect(new Set(colours).size).toBe(3);

  await it.example("A regex with groups");
  await it.input.fill("😀 1999-12-31 2000-01");
  await expect(it.find('#tape [title="year"]')).toHaveText(["1999", "2000"]);
  await expect(it.find('#tape [title="day"]')).toHaveText(["31"]);
  await expect(it.find("#verdict")).toHaveText("2 matches");
  await expect(it.find("#trace tr.current")).toContainText('"2000-01"');

  await it.write('let pair = (twice: "aa"); regex Pair = pair; machine Whole = pair;');
  await it.tab("Diagrams");
  await expect(it.find("#diagrams")).toContainText("move its pattern to a let");
  await it.find("#item").selectOption("Whole");
  await expect(it.find('[data-stage="min"] .node ellipse').first()).toBeVisible();
});

test("every example compiles and is shown", async ({ playground: it }) => {
  const titles = await it.find("#examples optgroup option").allTextContents();
  expect(titles.length).toBeGreaterThan(10);
  for (const title of titles) {
    await it.example(title);
    await expect(it.find("#status"), title).toContainText(
      /fails|forgets/.test(title) ? "1 error" : /Compiled|warning/,
    );
    await expect(
      it.find(title.includes("regex") ? "#trace td" : "svg .node").first(),
    ).toBeVisible();
  }
});
