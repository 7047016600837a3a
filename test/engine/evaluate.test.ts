import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadFiles } from '#main/services/workspace/documents.ts';
import { run } from '#test/support.ts';

const FOLDER = 'test/fixtures/cases';

const at = (value, [key, ...rest]) =>
  key === undefined ? value : key === '*' ? value.map((item) => at(item, rest)) : at(value[key], rest);

function expectWithin(actual, expected, tolerance, path) {
  if (!Array.isArray(expected))
    return expect(Math.abs(actual - expected), `${path}: ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
  expect(actual, path).toHaveLength(expected.length);
  expected.forEach((value, k) =>
    expectWithin(actual[k], value, Array.isArray(tolerance) ? tolerance[k] : tolerance, path),
  );
}

describe.each(readdirSync(FOLDER))('%s', (file) => {
  test.each(JSON.parse(readFileSync(`${FOLDER}/${file}`, 'utf8')))(
    '$name',
    async ({ input, expect: figures = {}, refuses, warns, finite }) => {
      const outcome = loadFiles(input, FOLDER).then(({ document }) => run(document));
      if (refuses) return expect(outcome).rejects.toThrow(new RegExp(refuses, 'is'));
      const result = await outcome;
      for (const [path, [expected, tolerance]] of Object.entries(figures))
        expectWithin(at(result, path.split('.')), expected, tolerance, path);
      if (warns) expect(result.warnings.join()).toMatch(new RegExp(warns, 'is'));
      if (finite) expect(result.total.standardError).toBeGreaterThan(0);
    },
  );
});
