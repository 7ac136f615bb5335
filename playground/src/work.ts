// The user's work, and the two places where it outlives the page: storage and links.

export interface Work {
  source: string;
  input: string;
  /** The name of the item on show. */
  item: string;
}

/** `earlier` is the user's own text that an example, a file or a link last replaced. */
type Slot = "current" | "earlier";

const PREFIX = "#source=";
/** The compiler's own limit. A short link could otherwise unpack to gigabytes. */
export const MAX_BYTES = 16 << 20;

function parse(json: string): Work {
  const { source, input, item } = JSON.parse(json) as Record<string, unknown>;
  if (typeof source === "string" && typeof input === "string" && typeof item === "string") {
    return { source, input, item };
  }
  throw new Error("not the playground's data");
}

/** Each tab has its own copy for a reload, and a new tab starts with the latest of any. */
const STORES = ["sessionStorage", "localStorage"] as const;

/** Returns whether the work will survive a reload. */
export function save(slot: Slot, work: Work): boolean {
  const saved = STORES.filter((store) => {
    try {
      window[store].setItem(`automata.${slot}`, JSON.stringify(work));
      return true;
    } catch {
      return false;
    }
  });
  return saved.includes("sessionStorage");
}

export function restore(slot: Slot): Work | undefined {
  for (const store of STORES) {
    try {
      return parse(window[store].getItem(`automata.${slot}`) ?? "");
    } catch {
      // It is empty, or the browser forbids it.
    }
  }
  return undefined;
}

export async function toFragment(work: Work): Promise<string> {
  const json = new Blob([JSON.stringify(work)]).stream();
  const packed = new Response(json.pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Rejects if the link is damaged. */
export async function fromFragment(fragment: string): Promise<Work | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const packed = new Blob([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))]).stream();
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new Error("too large");
      output.enqueue(chunk);
    },
  });
  const json = packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded);
  return parse(await new Response(json).text());
}
