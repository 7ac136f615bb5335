// Everything reaches the page as text nodes, so no name or label can become markup.

import type { Block, Table } from "./protocol";

type Child = Node | string;

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  children: Child[] = [],
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(child);
  return made;
}

export function button(text: string, action: () => void, className = ""): HTMLButtonElement {
  const made = element("button", className, [text]);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

/** A message of the compiler's, which has code between backticks. */
export function prose(text: string): Child[] {
  const parts = text.split("`");
  // A backtick in the user's own text would turn the rest inside out.
  if (parts.length % 2 === 0) return [text];
  return parts.map((part, index) => (index % 2 ? element("code", "", [part]) : part));
}

export function note(text: string): HTMLElement {
  return element("p", "note", prose(text));
}

export function table([header = [], ...rows]: Table): HTMLElement {
  const row = (tag: "th" | "td", cells: string[]): HTMLElement =>
    element(
      "tr",
      "",
      header.map((_, column) => element(tag, "", [cells[column] ?? ""])),
    );
  const body = rows.map((cells) => row("td", cells));
  const parts = [element("thead", "", [row("th", header)]), element("tbody", "", body)];
  return element("div", "table", [element("table", "", parts)]);
}

export function block(block: Block): HTMLElement {
  if ("table" in block) return table(block.table);
  if ("paragraph" in block) return element("p", "", prose(block.paragraph));
  return element(block.level === 1 ? "h2" : block.level === 2 ? "h3" : "h4", "", [block.heading]);
}

/** Scrolls `frame` alone, where `scrollIntoView` would move the whole page too. */
export function reveal(target: Element | null | undefined, frame: Element): void {
  if (!target) return;
  const [inner, outer] = [target.getBoundingClientRect(), frame.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right) {
    frame.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    frame.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
}
