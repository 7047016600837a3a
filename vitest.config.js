import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    maxWorkers: 2,
    // Loading the engine afresh for each small file is slow. The setup file still gives each its own home.
    isolate: false,
    // Node runs the TypeScript itself. Vite's runner puts a getter on every import, which slows a simulation severalfold.
    experimental: { viteModuleRunner: false },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
