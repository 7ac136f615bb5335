import { defineConfig } from "vite";

export default defineConfig({
  // The page works in any folder of any static host.
  base: "./",
  worker: { format: "es" },
  build: { target: "es2023", cssTarget: "chrome123", license: { fileName: "licenses.md" } },
  preview: { host: "localhost" },
});
