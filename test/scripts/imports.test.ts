import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '#test/support.ts';
import { importFaults } from '../../scripts/imports.js';

const ROOTS = ['engine', 'db', 'main', 'renderer'];

/** The faults of a made-up project, given as the text of each file. */
function faultsOf(files) {
  const project = scratch('project');
  const manifest = JSON.stringify({ imports: Object.fromEntries(ROOTS.map((root) => [`#${root}/*`, `./${root}/*`])) });
  for (const root of ROOTS) mkdirSync(join(project, root), { recursive: true });
  for (const [path, text] of Object.entries({ 'package.json': manifest, ...files })) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    writeFileSync(join(project, path), text);
  }
  return importFaults(project);
}

test('imports that run one way pass', async () => {
  const faults = await faultsOf({
    'engine/foundation/sum.ts': 'export const sum = 1;',
    'engine/subjects/reserving/mack.ts': "export { sum } from '#engine/foundation/sum.ts';",
    'engine/subjects/solvency/formula.ts': "export { sum } from '../reserving/mack.ts';",
    'main/services/run.ts': "import '#engine/subjects/solvency/formula.ts'; export type Run = number;",
    'renderer/state/runs.ts': "import type { Run } from '#main/services/run.ts'; export type Runs = Run[];",
  });
  expect(faults).toEqual([]);
});

test('a circle of two files is refused, even through a type-only import', async () => {
  const faults = await faultsOf({
    'engine/foundation/a.ts': "import { b } from './b.ts'; export type A = number; export const a = b;",
    'engine/foundation/b.ts': "import type { A } from './a.ts'; export const b: A = 1;",
  });
  expect(faults).toEqual(['circle: engine/foundation/a.ts → engine/foundation/b.ts → engine/foundation/a.ts']);
});

test('a circle of sibling folders is refused, though it enters by one subfolder and leaves by another', async () => {
  const faults = await faultsOf({
    'engine/subjects/a/entry/x.ts': 'export const x = 1;',
    'engine/subjects/a/exit/y.ts': "import '../../b/entry/x.ts';",
    'engine/subjects/b/entry/x.ts': 'export const x = 1;',
    'engine/subjects/b/exit/y.ts': "import '../../a/entry/x.ts';",
  });
  expect(faults.toSorted()).toEqual([
    'circle of folders: engine/subjects/a/exit/y.ts → engine/subjects/b/entry/x.ts',
    'circle of folders: engine/subjects/b/exit/y.ts → engine/subjects/a/entry/x.ts',
  ]);
});

test.each([
  ['upwards', 'engine/foundation/sum.ts', 'engine/subjects/mack.ts'],
  ['upwards', 'renderer/parts/grid.ts', 'renderer/screens/home.ts'],
  ['engine-stands-alone', 'engine/evaluate.ts', 'main/services/run.ts'],
])('the rule "%s" refuses an import by %s of %s', async (rule, from, to) => {
  const faults = await faultsOf({ [from]: `import '#${to}';`, [to]: 'export const x = 1;' });
  expect(faults).toEqual([`${rule}: ${from} → ${to}`]);
});
