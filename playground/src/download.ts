import { hasStages, STAGES, svgOf } from "./diagrams";
import { byId, element, prose } from "./dom";
import { notify } from "./notice";
import type { Format, Item, Stage } from "./protocol";
import { compiler, messageOf } from "./remote";

type Choice = "source" | "rs" | "svg" | Exclude<Format, "layout">;

const CHOICES: Record<Choice, string> = {
  source: "The source (.fsm)",
  rs: "Generated Rust (.rs)",
  svg: "Picture (.svg)",
  dot: "Graphviz (.dot)",
  mmd: "Mermaid (.mmd)",
  jff: "JFLAP (.jff)",
  csv: "Table (.csv)",
  tsv: "Table (.tsv)",
  md: "Table in Markdown (.md)",
  att: "AT&T text (.att)",
  fsm: "States and moves as source (.fsm)",
  v: "Verilog (.v)",
};

async function contents(
  choice: Choice,
  source: string,
  item: Item | undefined,
  stage: Stage,
): Promise<string> {
  if (choice === "source") return source;
  if (choice === "rs") return compiler.call(null, "rust", source);
  if (!item) throw new Error("no item has compiled");
  if (choice === "svg") return svgOf(null, source, item, stage);
  const { text, warning } = await compiler.call(null, "export", source, item.name, choice, stage);
  if (warning) notify(warning);
  return text;
}

function saveAs(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(element("a"), { href, download: name }).click();
  setTimeout(URL.revokeObjectURL.bind(URL, href), 60_000);
}

export function offerDownloads(current: () => { source: string; item: Item | undefined }): void {
  const dialog = byId("downloads", HTMLDialogElement);
  const formats = byId("format", HTMLSelectElement);
  const stages = byId("stage", HTMLSelectElement);
  const refusal = byId("refusal", HTMLParagraphElement);
  formats.append(...Object.entries(CHOICES).map(([value, text]) => new Option(text, value)));
  stages.append(...STAGES.map(([value, text]) => new Option(text, value)));
  stages.value = "min";

  function update(): void {
    const { item } = current();
    stages.disabled = !item || !hasStages(item) || ["source", "rs", "v"].includes(formats.value);
    refusal.replaceChildren();
  }

  async function download(): Promise<void> {
    const { source, item } = current();
    const choice = formats.value as Choice;
    const stage = stages.disabled ? "min" : (stages.value as Stage);
    const stem = (item?.name ?? "machine") + (stages.disabled ? "" : `-${stage}`);
    try {
      const text = await contents(choice, source, item, stage);
      saveAs(`${stem}.${choice === "source" ? "fsm" : choice}`, text);
      dialog.close();
    } catch (error) {
      refusal.replaceChildren(...prose(messageOf(error)));
    }
  }

  formats.addEventListener("change", update);
  byId("download", HTMLButtonElement).addEventListener("click", () => {
    update();
    dialog.showModal();
  });
  byId("save", HTMLButtonElement).addEventListener("click", () => void download());
}
