import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { evaluate } from '#engine/evaluate.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { loadFiles, readDocument } from '#main/services/workspace/documents.ts';

export const evaluated = (document) => evaluate(document, singleThread);
export const run = async (document) => (await evaluated(document)).result;
export const example = async (name) => (await loadFiles(readDocument(`examples/${name}.json`), 'examples')).document;

export function scratch(name, content?) {
  const path = join(mkdtempSync(join(process.env.BALLAST_HOME, 'scratch-')), name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

export function ballast(words, input?) {
  return spawnSync(process.execPath, ['bin/ballast.js', ...words], {
    input: input && JSON.stringify(input),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
}

/** Equal to a relative tolerance, number by number. */
export function near(actual, expected, tolerance = 1e-9) {
  if (Array.isArray(expected)) {
    expect(actual).toHaveLength(expected.length);
    return expected.forEach((value, k) => near(actual[k], value, tolerance));
  }
  expect(actual).toBeTypeOf('number');
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected) + 1e-9,
  );
}

export const total = (values) => values.reduce((a, b) => a + b, 0);

/** Mack (1993). */
// prettier-ignore
export const MORTGAGE = [
  [58046, 127970, 476599, 1027692, 1360489, 1647310, 1819179, 1906852, 1950105],
  [24492, 141767, 984288, 2142656, 2961978, 3683940, 4048898, 4115760],
  [32848, 274682, 1522637, 3203427, 4445927, 5158781, 5342585],
  [21439, 529828, 2900301, 4999019, 6460112, 6853904],
  [40397, 763394, 2920745, 4989572, 5648563],
  [90748, 951994, 4210640, 5866482],
  [62096, 868480, 1954797],
  [24983, 284441],
  [13121],
];

/** Cumulative triangles with positive, whole increments. */
export const triangles = (least = 5, most = 9) =>
  fc
    .integer({ min: least, max: most })
    .chain((size) =>
      fc
        .array(fc.array(fc.integer({ min: 1, max: 900_000 }), { minLength: size, maxLength: size }), {
          minLength: size,
          maxLength: size,
        })
        .map((square) => square.map((row, i) => row.slice(0, size - i).map((_, age) => total(row.slice(0, age + 1))))),
    );

export const EXAMPLES = readdirSync('examples')
  .filter((file) => file.endsWith('.json') && file !== 'workspace.json')
  .map((file) => file.slice(0, -'.json'.length))
  .sort();

/** The texts of a result's warnings at the level "check this". */
export const checksOf = ({ warningDetails }) =>
  warningDetails.filter(({ level }) => level === 'check').map(({ text }) => text);
