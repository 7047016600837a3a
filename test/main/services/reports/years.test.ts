import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { csvOf, yearsFile } from '#main/services/reports/years.ts';
import { book } from '#test/engine/subjects/underwriting/book.ts';
import { ballast, scratch } from '#test/support.ts';

test('the command writes a stored run’s years, whose quantile is the run’s', () => {
  const [workspace, out] = [scratch('book.ballast'), scratch('years.csv')];
  const stored = ballast(
    ['run', '-', '--json', '--workspace', workspace],
    book({ name: '=A' }, { simulations: 20_000 }),
  );
  expect(ballast(['years', '1', '--out', out, '--workspace', workspace]).status).toBe(0);
  const [headings, ...rows] = Papa.parse(readFileSync(out, 'utf8').trimEnd()).data;
  expect(headings).toEqual(['Year', 'Gross claims: =A', 'Gross claims', 'Gross underwriting result']);
  const losses = rows.map((row) => -row[3]).sort((a, b) => a - b);
  expect([losses.length, losses[19_899]]).toEqual([20_000, JSON.parse(stored.stdout).gross.total.scr[0]]);
});

test('no heading starts a formula, whichever separator is assumed', () => {
  const years = { headings: ['=1', 'a;+"b"'], count: 1, rows: () => [[-1.5, 2]] };
  expect([...csvOf(years, ',')].join('')).toBe(`\ufeff"'=1";"a;'+""b"""\r\n-1,5;2\r\n`);
});

test.each([
  [{ input: book({}, { simulations: 3_000_000 }) }, /ballast years 4/],
  [{ kind: 'reserve' }, /no years/],
  [{ corrections: [{ id: 'any' }] }, /corrected/],
])('the window says why it saves nothing: %#', (more, message) =>
  expect(
    yearsFile({ id: 4, kind: 'premium-risk', input: book({}), corrections: [], ...more }, '.', singleThread),
  ).rejects.toThrow(message),
);
