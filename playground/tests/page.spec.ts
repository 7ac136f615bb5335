import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { test } from "./playground";

const BLOW_UP = "#[fsm(max_states = 1000000000)] machine Huge = any* 'a' any{40};";

test("a blow-up gives a message, and loses no text", async ({ playground: it }) => {
  await it.write(BLOW_UP);
  await expect(it.find("#status")).toContainText(/stopped after 10 seconds|out of memory/);
  await it.page.reload();
  await expect(it.editor).toHaveText(BLOW_UP);
  await expect(it.find("#status")).toHaveText("Compiling…");
  await it.write("machine Small = 'a';");
  await expect(it.find("#item")).toHaveValue("Small");
});

test("a diagram that is too large says so, and the rest works", async ({ playground: it }) => {
  await it.write("machine Large = any* 'a' any{9};");
  await expect(it.find('[data-stage="min"]')).toContainText("Too large to draw");
  await it.input.fill("a123456789");
  await expect(it.find("#verdict")).toHaveText("accepted");
  await expect(it.lit("nfa").first()).toBeVisible();
});

test("names and labels stay text", async ({ playground: it }) => {
  const markup = "</text><img/id=injected>&lt;";
  await it.write(
    `enum E { A = "${markup}" } mealy M over E -> str { start S { A => S / "${markup}" } }`,
  );
  await it.input.fill(markup);
  for (const part of ["#tape", "#verdict", "#diagrams .edge text"]) {
    await expect(it.find(part).last()).toContainText(markup);
  }
  await it.tab("Tables");
  await expect(it.find("#tables")).toContainText(markup);
  await it.write(`machine M = "${markup}"; assert M rejects any*;`);
  await expect(it.find("#problems")).toContainText(markup);
  await expect(it.find("#injected")).toHaveCount(0);
});

test("the keyboard reaches everything", async ({ playground: it }) => {
  const { keyboard } = it.page;
  const stops = ["#examples", "#open", "#download", "#share", "#editor .cm-content", "#item"];
  for (const stop of [...stops, "#input", "#first", "#back", "#forward", "#last", "#step"]) {
    await keyboard.press("Tab");
    await expect(it.find(stop)).toBeFocused();
  }
  await keyboard.press("Home");
  await keyboard.press("ArrowRight");
  await expect(it.lit("nfa")).toHaveText(["P", "Q"]);
  await keyboard.press("Tab");
  await keyboard.press("ArrowLeft");
  await expect(it.find("#rust")).toContainText("HasPair");
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`it fits a wide and a narrow window in ${colorScheme}`, async ({ playground: it }, info) => {
    await it.page.emulateMedia({ colorScheme });
    await it.press("Step back");
    for (const width of [1280, 360]) {
      await it.page.setViewportSize({ width, height: 800 });
      expect(await it.page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      await it.page.screenshot({ path: info.outputPath(`${width}.png`), fullPage: true });
    }
    const [light, dark] = [/rgb\(2\d\d,/, /rgb\(\d\d,/];
    const [paper, ink] = colorScheme === "light" ? [light, dark] : [dark, light];
    await expect(it.find("body")).toHaveCSS("background-color", paper);
    await expect(it.find("svg text").first()).toHaveCSS("fill", ink);
  });
}

test("the whole page is at most 3 MB compressed", () => {
  const entries = readdirSync("dist", { recursive: true, withFileTypes: true });
  const files = entries.filter((it) => it.isFile()).map((it) => join(it.parentPath, it.name));
  expect(files.filter((file) => file.endsWith(".wasm"))).toHaveLength(1);
  const sizes = files.map((file) => gzipSync(readFileSync(file)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(3_000_000);
});
