import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { TEST_WORKERS } from "./scripts/test-runs.mjs";
import tsconfig from "./tsconfig.json" with { type: "json" };

// Vite's own `tsconfigPaths` passes over the files that tsconfig.json excludes, which are the tests.
const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [source]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(source, import.meta.url)),
}));

export default defineConfig({
  resolve: { alias },
  test: {
    include: ["{packages,examples,scripts}/**/*.test.{ts,tsx}"],
    exclude: ["**/node_modules/**", "packages/bench/**"],
    maxWorkers: TEST_WORKERS,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
