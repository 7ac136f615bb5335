import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const PORT = 4174;
const folders = (process.env["PATH"] ?? "").split(delimiter);
const onPath = folders.map((folder) => join(folder, "chromium")).find(existsSync);

export default defineConfig({
  testDir: "tests",
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  webServer: { command: `vite preview --strictPort --port ${PORT}`, port: PORT },
  use: {
    baseURL: `http://localhost:${PORT}`,
    viewport: { width: 1280, height: 800 },
    launchOptions: { executablePath: process.env["CHROMIUM"] ?? onPath, args: ["--disable-gpu"] },
  },
});
