import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { json } from '#test/main/support.ts';
import { ballast, near, scratch } from '#test/support.ts';

test('an archive brings what its runs depend on, renumbered, and refuses to be altered', () => {
  const [here, there, archive] = [
    ['--workspace', scratch('a.ballast')],
    ['--workspace', scratch('b.ballast')],
    scratch('runs.json'),
  ];
  ballast(['import', 'examples/mortgage-guarantee.csv', ...here]);
  ballast(
    ['run', '-', ...here],
    [
      { kind: 'reserve', triangle: { fromItem: 1 } },
      { kind: 'lognormal-capital', reserve: { fromRun: 1, path: 'result.total.reserve' }, sd: 0.12 },
    ],
  );
  ballast(['review', '2', '--status', 'reviewed', ...here]);
  ballast(['export', '2', '--out', archive, ...here]);
  ballast(['reserve', 'examples/motor-paid.csv', ...there]);
  expect(json(['import', archive, ...there]).map(({ id }) => id)).toEqual([2, 3]);
  expect(json(['import', archive, ...there]).some(({ added }) => added)).toBe(false);
  expect(json(['runs', ...there])[2]).toMatchObject({ status: 'reviewed', hash: json(['runs', ...here])[1].hash });
  near(json(['run', '-', ...there], { kind: 'reserve', triangle: { fromItem: 1 } }).total.reserve, 14546730.1445);
  expect(ballast(['verify', ...there]).status).toBe(0);
  writeFileSync(archive, readFileSync(archive, 'utf8').replace('1950105', '1950106'));
  expect(ballast(['import', archive, ...there])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('altered'),
  });
});
