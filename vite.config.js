import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const license = { fileName: 'licences.json' };

export default defineConfig({
  root: at('renderer'),
  builder: {},
  environments: {
    client: {
      build: {
        outDir: at('dist/renderer'),
        emptyOutDir: true,
        target: 'es2024',
        cssTarget: 'chrome130',
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 2000,
        license,
      },
    },
    // Everything but the runtime dependencies is bundled, since one file loads far sooner than hundreds.
    ssr: {
      define: { 'process.env.NODE_ENV': '"production"' },
      resolve: { noExternal: true, external: ['electron', ...Object.keys(manifest.dependencies)] },
      build: {
        outDir: at('dist/main'),
        emptyOutDir: true,
        copyPublicDir: false,
        target: 'node22',
        license,
        rolldownOptions: {
          input: [
            'shells/command-line',
            'shells/desktop',
            'shells/desktop/backend-worker',
            'services/jobs/job-worker',
            'services/jobs/chunk-worker',
          ].map((name) => at(`main/${name}.ts`)),
          output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs', comments: false },
        },
      },
    },
  },
});
