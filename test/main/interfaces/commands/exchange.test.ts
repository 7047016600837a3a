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

test('an import says what it added and what it reused', () => {
  const [here, there] = ['a', 'b'].map((name) => ['--workspace', scratch(`${name}.ballast`)]);
  const archive = scratch('runs.json');
  for (const workspace of [here, there]) ballast(['import', 'examples/motor-paid.csv', ...workspace]);
  ballast(['run', '-', ...here], { kind: 'reserve', triangle: { fromItem: 1 } });
  ballast(['export', '1', '--out', archive, ...here]);
  expect(ballast(['import', archive, ...there]).stdout).toBe(
    'The archive is verified: 1 run added, 0 here already.\nRun 1 verified and imported.\nReused, as already here: “motor-paid”.\n',
  );
});

test('a replacing import adds a next diagonal, and loses known cells only when told to', () => {
  const load = (text, ...more) => ballast(['import', scratch('paid.csv', text), '--replace', ...more, ...workspace]);
  const workspace = ['--workspace', scratch('book.ballast')];
  const diagonal = 'Origin,Age,Paid\n2023,36,170\n2024,24,165\n2025,12,120\n';
  load('Origin,12,24\n2023,100,150\n2024,110,\n');
  expect(load(diagonal).stdout).toMatch(/^Imported item 1, as the next diagonal/);
  expect(load(diagonal).stdout).toMatch(/^This file is already imported into item 1, so nothing changed/);
  const restated = diagonal.replace('170', '171');
  expect(load(restated)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/“paid” would lose 3 of its 6 known cells: origin 2023 at 12 months.*--discard/),
  });
  expect(JSON.parse(load(restated, '--discard', '--json').stdout).triangles).toMatchObject([{ item: 1, version: 3 }]);
});
