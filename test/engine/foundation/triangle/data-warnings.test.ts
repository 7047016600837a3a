import { expect, test } from 'vitest';
import { warningText } from '#engine/foundation/documents/warning.ts';
import { lossesOf } from '#engine/foundation/triangle/losses.ts';

const said = (values, reading?) => lossesOf({ values }, reading).warnings.map(warningText).join();
const SHAPE = [10, 26, 27, 29, 15, 10, 6, 7, 3];
const rows = (cell) =>
  SHAPE.map((_, i) => SHAPE.slice(i).map((_, age) => cell(age) * (1 + ((7 * i + 3 * age) % 5) / 100)));

test('increments that rise for four years before they fade are recognised', () => {
  expect(said(rows((age) => SHAPE[age]))).toMatch(/^Check this: .*look incremental/);
});

test('incurred amounts that are released at every age are not, and beside paid ones need no remark', () => {
  const released = rows((age) => 1000 * 0.94 ** age);
  expect(said(released)).toMatch(/^Negative increments are kept/);
  expect(said(released, { mayFall: true })).toBe('');
});
