import { expect, test } from 'vitest';
import { conventionOf, delimited, pastedRows } from '#renderer/parts/grid/clipboard.ts';

test('copied text cannot become a formula, and comes back as it was', () => {
  const rows = [
    ['=1+1', '-5', 'a\tb'],
    ['@x', '-cmd', '"q"'],
  ];
  expect(delimited(rows)).toMatch(/^'=1\+1\t-5\t.*'@x\t'-cmd/s);
  expect(pastedRows(`${delimited(rows)}\r\n`)).toEqual(rows);
});

test('a paste has one convention, or is in doubt', () => {
  expect([conventionOf([['1.250', '7,5']]), conventionOf([['1.250', '7']])]).toEqual([
    { decimal: ',' },
    { doubt: '1.250' },
  ]);
});

test('a cell that starts with a quotation mark swallows no rows', () => {
  expect(pastedRows('"Big" fire\t5\n"6 pipe\t7\nStorm\t8\n')).toEqual([
    ['"Big" fire', '5'],
    ['"6 pipe', '7'],
    ['Storm', '8'],
  ]);
});
