import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import type { Locator, Page } from "@playwright/test";

/** The page, as a user handles it. */
export class Playground {
  constructor(readonly page: Page) {}

  get editor(): Locator {
    return this.page.getByRole("textbox", { name: "Source" });
  }

  get input(): Locator {
    return this.page.getByRole("textbox", { name: "Input" });
  }

  find(selector: string): Locator {
    return this.page.locator(selector);
  }

  lit(stage: string): Locator {
    return this.find(`[data-stage="${stage}"] .lit`);
  }

  async settled(): Promise<void> {
    await expect(this.find("#output")).toHaveAttribute("aria-busy", "false");
  }

  async type(source: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
  }

  async write(source: string): Promise<void> {
    await this.type(source);
    await this.settled();
  }

  async example(label: string): Promise<void> {
    await this.page.getByLabel("Examples").selectOption({ label });
    await this.settled();
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
  }

  async open(name: string, text: string): Promise<void> {
    const file = { name, mimeType: "text/plain", buffer: Buffer.from(text) };
    await this.find("#file").setInputFiles(file);
  }

  async download(format: string, stage?: string): Promise<{ name: string; text: string }> {
    await this.press("Download…");
    await this.find("#format").selectOption(format);
    if (stage) await this.find("#stage").selectOption(stage);
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press("Save")]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
  }
}

/** Every test also fails on an uncaught error, a refused resource or a request to another host. */
export const test = base.extend<{ playground: Playground }>({
  playground: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error") faults.push(message.text());
    });
    context.on("request", (request) => {
      if (new URL(request.url()).origin !== baseURL) faults.push(request.url());
    });
    const playground = new Playground(page);
    await page.goto("/");
    await playground.settled();
    await use(playground);
    expect(faults).toEqual([]);
  },
});
