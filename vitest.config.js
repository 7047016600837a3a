import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    maxWorkers: 2,
    // Loading the engine afresh for each small file is slow. The setup file still gives each its own home.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
