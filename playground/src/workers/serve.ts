import type { Reply, Request } from "../protocol";

function reply(message: Reply): void {
  postMessage(message);
}

/** Answers the page's calls to `methods`. A string that one throws is a refusal, and no crash. */
export async function serve(load: () => Promise<object>): Promise<void> {
  try {
    const methods = (await load()) as Record<string, (...parameters: unknown[]) => unknown>;
    addEventListener("message", ({ data }: MessageEvent<Request>) => {
      try {
        reply({ value: methods[data.method]?.(...data.parameters) });
      } catch (error) {
        reply(typeof error === "string" ? { refusal: error } : { crash: String(error) });
      }
    });
    reply("ready");
  } catch (error) {
    reply({ crash: String(error) });
  }
}
