import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 90_000,
    hookTimeout: 90_000,
    maxConcurrency: 3,
    // The bundle is tested as Node loads it.
    server: { deps: { external: [/\/dist\//] } },
  },
});
