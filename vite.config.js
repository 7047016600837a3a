import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const license = { fileName: 'licences.json' };

/** Importing a module of Node's would load every part of it, such as the promises of `fs` or the web half of `crypto`. */
const plainBuiltins = {
  name: 'plain-builtins',
  renderChunk: (code) =>
    code.replace(
      /^import (\{.*\}) from ("node:.*");$/gm,
      (_, names, module) => `const ${names.replaceAll(' as ', ': ')} = process.getBuiltinModule(${module});`,
    ),
};

const chunk = (name, ...paths) => ({ name, test: new RegExp(paths.join('|').replaceAll('/', '[\\\\/]')) });

/** Each file costs a millisecond to load, so what is loaded together is one: by every command, thread and analysis. */
const CHUNKS = [
  chunk(
    'start',
    '/(workspace-error|installation|standard-input|terminal|commands|flags)\\.ts$',
    '/engine/foundation/(documents/|inputs/links|notation/names)',
  ),
  chunk(
    'numerics',
    '/engine/catalogue',
    '/engine/foundation/(numerics/(?!nearest|correlation)|simulation/(?!exhibits))',
  ),
  chunk(
    'inputs',
    '/engine/evaluate',
    '/engine/foundation/(analysis|exhibits|inputs|simulation)/',
    '/node_modules/zod/',
  ),
  chunk(
    'files',
    '/main/foundation/(encoding|import/sheets/(limits|short-names))',
    '/workspace/documents',
    '/commands/environment',
  ),
  chunk('ladder', '/reserving/(chain-ladder|mack|merz-wuthrich|emergence|schema)\\.ts', '/triangle/schema'),
  chunk('years', '/portfolio/model'),
  chunk('portfolio', '/portfolio/(premium-risk|exhibits|schema|years)'),
  chunk('sheets', '/import/sheets/(options|sheet|source|words|labels)', '/import/long/header'),
];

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
          plugins: [plainBuiltins],
          input: [
            'shells/command-line',
            'shells/desktop',
            'shells/desktop/backend-worker',
            'services/jobs/job-worker',
            'services/jobs/chunk-worker',
          ].map((name) => at(`main/${name}.ts`)),
          output: {
            entryFileNames: '[name].mjs',
            chunkFileNames: '[name]-[hash].mjs',
            comments: false,
            // Node reads ASCII far sooner, and the compiler folds a `const` into hot loops but not a `var`.
            charset: 'ascii',
            topLevelVar: false,
            codeSplitting: { groups: CHUNKS },
          },
        },
      },
    },
  },
});
