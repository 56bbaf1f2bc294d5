import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["src/**/*.test.ts", "test/**/*.test.ts"],
    // These need their own packages: `npm run test:frameworks`.
    exclude: ["test/frameworks/**"],
    // Most tests start real processes. The limit only catches a hang; it measures nothing.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxConcurrency: 3,
    maxWorkers: 2,
  },
});
