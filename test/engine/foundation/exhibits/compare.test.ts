import { expect, test } from 'vitest';
import { headline, section, table } from '#engine/foundation/exhibits/build.ts';
import { changedFigures } from '#engine/foundation/exhibits/compare.ts';
import { cellDetail } from '#engine/foundation/exhibits/exhibit.ts';

function run(ratio, volumes) {
  const rows = [
    ['SCR', 9],
    ...Object.entries(volumes).flatMap(([name, volume]) => [
      [name, 1],
      ['Volume', volume],
    ]),
  ];
  const tree = table('Tree', rows, [
    ['Item', 'text', ([name]) => name],
    ['Value', 'amount', ([, value]) => value],
  ]);
  const depths = rows.map(([name]) => ({ SCR: 0, Volume: 2 })[name] ?? 1);
  return [section('Capital', headline(['Ratio', ratio, 'percent']), { ...tree, depths })];
}

test('the headline is compared, and a tree’s namesakes are matched by their parents', () => {
  const tables = changedFigures(run(1.5, { Motor: 10, Fire: 20 }), run(1.25, { Fire: 20, Motor: 14 }), ['A', 'B']);
  expect(
    tables.map(({ title, rows }) => [title, rows.map((row) => row.map((cell) => cellDetail(cell).value))]),
  ).toEqual([
    ['Headline', [['Ratio', 1.5, 1.25, -0.25]]],
    ['Tree', [['Motor › Volume', 10, 14, 4]]],
  ]);
});
