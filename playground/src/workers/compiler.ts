import init, { open, Session } from "../../generated/compiler";
import type { Compiler } from "../protocol";
import { serve } from "./serve";

let last: { source: string; session: Session } | undefined;

function compiled(source: string): Session {
  if (last?.source !== source) {
    last?.session.free();
    last = { source, session: new Session(source) };
  }
  return last.session;
}

function parse(json: string): never {
  return JSON.parse(json) as never;
}

void serve(async (): Promise<Compiler> => {
  await init();
  return {
    check: (source) => parse(compiled(source).check()),
    export: (source, ...rest) => parse(compiled(source).export(...rest)),
    explain: (source, ...rest) => parse(compiled(source).explain(...rest)),
    run: (source, ...rest) => parse(compiled(source).run(...rest)),
    rust: (source) => parse(compiled(source).rust()),
    open: (name, bytes, { commas, events, start }) =>
      parse(open(name, bytes, commas, events, start)),
  };
});
