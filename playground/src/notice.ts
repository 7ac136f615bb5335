import { byId, prose } from "./dom";

const notice = byId("notice", HTMLDivElement);

/** `extra` is the id of the controls that go with the message. */
export function notify(message: string, extra?: "reading" | "link"): void {
  notice.hidden = false;
  byId("message", HTMLParagraphElement).replaceChildren(...prose(message));
  for (const id of ["reading", "link"]) byId(id, HTMLElement).hidden = id !== extra;
}

export function dismiss(): void {
  notice.hidden = true;
}

byId("dismiss", HTMLButtonElement).addEventListener("click", dismiss);
