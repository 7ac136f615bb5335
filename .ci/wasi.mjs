// Runs a WASI program: node wasi.mjs PROGRAM.wasm ARGUMENT...
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const args = process.argv.slice(2);
const wasi = new WASI({ version: "preview1", args, returnOnExit: true });
// Debian's C library for WASI is too old to have these. As in a newer one, no thread can start.
const ENOTSUP = 58;
const threads = new Proxy({}, {
  get: (_, name) => () => {
    if (name === "pthread_create") return ENOTSUP;
    if (name.startsWith("pthread_attr_")) return 0;
    throw new Error(`the program called ${name}, which its C library lacks`);
  },
});
const imports = { wasi_snapshot_preview1: wasi.wasiImport, env: threads };
const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), imports);
process.exitCode = wasi.start(instance);
