// The right half of the page: one item of the source that last compiled, and a run of it.

import { drawnStages, offerStages, revealLit, showDiagrams } from "./diagrams";
import { block, byId, note } from "./dom";
import { rustViewer } from "./editor";
import type { Counterexample, Item, Run } from "./protocol";
import { compiler, Task } from "./remote";
import { showNoRun, showRun } from "./stepper";
import { currentTab, onTabChosen, selectTab } from "./tabs";

const pane = byId("output", HTMLElement);
const menu = byId("item", HTMLSelectElement);
const input = byId("input", HTMLTextAreaElement);
const tables = byId("tables", HTMLDivElement);
const showsAll = byId("shows-all", HTMLInputElement);
const rustNote = byId("rust-note", HTMLDivElement);
const showRust = rustViewer(byId("rust", HTMLDivElement));

export class Output {
  private source = "";
  private items: Item[] = [];
  /** A controller's counterexample, which stands in for an input. */
  private replay: Run | undefined;
  private readonly drawing = new Task();
  private readonly running = new Task();
  private readonly writing = new Task();
  private isDrawn = false;
  /** It stays while the item has an error, and so is missing from `items`. */
  wantedItem = "";

  constructor(private readonly onChange: () => void) {
    menu.addEventListener("change", () => {
      this.choose(menu.value, undefined);
    });
    input.addEventListener("input", () => {
      onChange();
      void this.run();
    });
    showsAll.addEventListener("change", () => void this.write());
    onTabChosen(() => {
      revealLit();
      void this.write();
    });
  }

  get item(): Item | undefined {
    return this.items.find(({ name }) => name === this.wantedItem) ?? this.items[0];
  }

  get input(): string {
    return input.value;
  }

  set input(text: string) {
    input.value = text;
  }

  /** Stops all work on a source that has changed. What is on show stays, until `show`. */
  suspend(): void {
    this.items = [];
    for (const task of [this.drawing, this.running, this.writing]) task.cancel();
    pane.ariaBusy = "true";
  }

  show(source: string, items: Item[], counterexamples: Counterexample[]): void {
    this.source = source;
    this.items = items;
    pane.classList.toggle("stale", items.length === 0);
    if (!this.item) {
      showNoRun("Nothing has compiled, so what is below is out of date.");
      pane.ariaBusy = "false";
      return;
    }
    menu.replaceChildren(
      ...items.map(({ keyword, name }) => new Option(`${keyword} ${name}`, name)),
    );
    const own = counterexamples.find(({ item }) => item === this.item?.name);
    this.replay = own && "run" in own ? own.run : undefined;
    void this.refresh();
  }

  play(counterexample: Counterexample): void {
    if ("input" in counterexample) this.input = counterexample.input;
    selectTab("diagrams");
    this.choose(counterexample.item, "run" in counterexample ? counterexample.run : undefined);
    byId("step", HTMLInputElement).focus();
  }

  private choose(name: string, replay: Run | undefined): void {
    this.wantedItem = name;
    this.replay = replay;
    this.onChange();
    void this.refresh();
  }

  private async refresh(): Promise<void> {
    const { item } = this;
    if (!item) return;
    if (item.keyword !== pane.dataset["keyword"]) {
      // A regex has matches to show, and no diagram.
      if (item.keyword === "regex" && currentTab() === "diagrams") selectTab("run");
      else if (pane.dataset["keyword"] === "regex" && currentTab() === "run") selectTab("diagrams");
      pane.dataset["keyword"] = item.keyword;
    }
    pane.ariaBusy = "true";
    menu.value = item.name;
    input.placeholder = item.events ? `Any of: ${item.events.join(" ")}` : "The empty string";
    offerStages(item, () => void this.refresh());
    this.isDrawn = false;
    await this.drawing.restart(async (signal) => {
      await Promise.all([this.write(), this.run(), showDiagrams(signal, this.source, item)]);
      signal.throwIfAborted();
      this.isDrawn = true;
      await this.run();
      if (!signal.aborted) pane.ariaBusy = "false";
    }, showNoRun);
  }

  /** A run does not wait for the diagrams, and is made again to light them. */
  private async run(): Promise<void> {
    const { item, source, replay } = this;
    if (!item) return;
    const stages = this.isDrawn ? drawnStages() : [];
    await this.running.restart(async (signal) => {
      showRun(
        replay ?? (await compiler.call(signal, "run", source, item.name, this.input, stages)),
      );
    }, showNoRun);
  }

  /** Tables and Rust can be long, so each is made only while its tab is open. */
  private async write(): Promise<void> {
    const { item, source } = this;
    if (!item) return;
    if (currentTab() === "tables") {
      await this.writing.restart(
        async (signal) => {
          const blocks = await compiler.call(
            signal,
            "explain",
            source,
            item.name,
            showsAll.checked,
          );
          tables.replaceChildren(...blocks.map(block));
        },
        (message) => {
          tables.replaceChildren(note(message));
        },
      );
    } else if (currentTab() === "rust") {
      await this.writing.restart(
        async (signal) => {
          showRust(await compiler.call(signal, "rust", source));
          rustNote.replaceChildren();
        },
        (message) => {
          showRust("");
          rustNote.replaceChildren(note(message));
        },
      );
    }
  }
}
