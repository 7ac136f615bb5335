// Calls into a worker, one at a time. A worker that takes too long is ended and replaced.

import type { Compiler, Graphviz, Reply, Request } from "./protocol";

const LIMIT_SECONDS = 10;
/** Work that is no longer wanted may finish within this time, which saves loading a new worker. */
const GRACE_MILLISECONDS = 500;

type Methods<Api> = Record<keyof Api, (...parameters: never[]) => unknown>;

class Remote<Api extends Methods<Api>> {
  private worker: Promise<Worker> | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly name: string,
    private readonly create: () => Worker,
    private readonly tooSlow: string,
  ) {}

  /** Rejects with a message for the user, or once `signal` is aborted. */
  async call<Method extends keyof Api & string>(
    signal: AbortSignal | null,
    method: Method,
    ...parameters: Parameters<Api[Method]>
  ): Promise<ReturnType<Api[Method]>> {
    const answer = this.queue.then(() => this.send({ method, parameters }, signal));
    this.queue = answer.catch(() => undefined);
    const value = await answer;
    signal?.throwIfAborted();
    return value as ReturnType<Api[Method]>;
  }

  /** Loading does not count against the time limit. */
  load(): Promise<Worker> {
    return (this.worker ??= new Promise((resolve, reject) => {
      const worker = this.create();
      const fail = (): void => {
        this.end(worker);
        reject(new Error(`${this.name} did not load; check the connection, and reload the page`));
      };
      worker.onerror = fail;
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data === "ready") resolve(worker);
        else fail();
      };
    }));
  }

  private end(worker: Worker): void {
    worker.terminate();
    this.worker = undefined;
  }

  private async send(request: Request, signal: AbortSignal | null): Promise<unknown> {
    const worker = await this.load();
    signal?.throwIfAborted();
    const timers: number[] = [];
    const finished = new AbortController();
    try {
      return await new Promise((resolve, reject) => {
        const stop = (message: string): void => {
          this.end(worker);
          reject(new Error(message));
        };
        const stopAfter = (delay: number): void => {
          timers.push(window.setTimeout(stop, delay, this.tooSlow));
        };
        stopAfter(LIMIT_SECONDS * 1000);
        signal?.addEventListener("abort", stopAfter.bind(null, GRACE_MILLISECONDS), {
          signal: finished.signal,
        });
        worker.onmessage = ({ data }: MessageEvent<Exclude<Reply, "ready">>) => {
          if ("value" in data) resolve(data.value);
          else if ("refusal" in data) reject(new Error(data.refusal));
          else stop(`${this.name} ran out of memory, or has a fault (${data.crash})`);
        };
        worker.postMessage(request);
      });
    } finally {
      timers.forEach(clearTimeout);
      finished.abort();
    }
  }
}

export const compiler = new Remote<Compiler>(
  "the compiler",
  () => new Worker(new URL("./workers/compiler.ts", import.meta.url), { type: "module" }),
  `the compiler was stopped after ${LIMIT_SECONDS} seconds; look for a count after a loop, as in ` +
    "`any* 'a' any{40}`, or use the `fsm` command, which has no time limit",
);

export const graphviz = new Remote<Graphviz>(
  "Graphviz",
  () => new Worker(new URL("./workers/graphviz.ts", import.meta.url), { type: "module" }),
  `Graphviz was stopped after ${LIMIT_SECONDS} seconds; download the DOT, and lay it out with \`sfdp\``,
);

/** A piece of work that starts afresh whenever what it shows is out of date. */
export class Task {
  private controller = new AbortController();

  cancel(): void {
    this.controller.abort();
  }

  async restart(
    work: (signal: AbortSignal) => Promise<void>,
    fail: (message: string) => void,
  ): Promise<void> {
    this.cancel();
    const { signal } = (this.controller = new AbortController());
    try {
      await work(signal);
    } catch (error) {
      if (!signal.aborted) fail(messageOf(error));
    }
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
