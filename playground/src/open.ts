// Opening a file, by the button or by dropping it on the page.

import { byId } from "./dom";
import { dismiss, notify } from "./notice";
import { compiler, messageOf } from "./remote";
import { MAX_BYTES } from "./work";

export function onFileOpened(take: (source: string) => void): void {
  const picker = byId("file", HTMLInputElement);
  const form = byId("reading", HTMLFormElement);
  let last: File | undefined;

  async function read(file: File): Promise<void> {
    const reading = {
      commas: byId("commas", HTMLInputElement).checked,
      events: byId("events", HTMLInputElement).checked,
      start: byId("start", HTMLInputElement).value,
    };
    try {
      // One byte more than the limit is enough to be refused.
      const bytes = new Uint8Array(await file.slice(0, MAX_BYTES + 1).arrayBuffer());
      const opened = await compiler.call(null, "open", file.name, bytes, reading);
      dismiss();
      take(opened.source);
      if (opened.isImported)
        notify(`Converted ${file.name}.\n${opened.warnings}`.trim(), "reading");
    } catch (error) {
      notify(`Cannot open ${file.name}: ${messageOf(error)}`, "reading");
    }
  }

  function open(file: File | undefined): void {
    if (!file) return;
    last = file;
    form.reset();
    void read(file);
  }

  byId("open", HTMLButtonElement).addEventListener("click", () => {
    picker.click();
  });
  picker.addEventListener("change", () => {
    open(picker.files?.[0]);
    picker.value = "";
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (last) void read(last);
  });
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") open(event.dataTransfer.files[0]);
  };
  addEventListener("dragover", onDrag, { capture: true });
  addEventListener("drop", onDrag, { capture: true });
}
