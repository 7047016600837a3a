import { expect, test } from 'vitest';
import { loadFiles } from '#main/services/workspace/documents.ts';
import { scratch } from '#test/support.ts';

const read = async (kind, field, text, options = {}) =>
  (await loadFiles({ kind, [field]: { file: scratch('table.csv', text), ...options } }, '.')).document[field];
const HEAD = 'Name;Issuer;Class;Value;Rating;Currency\nA;X;Corporate bond;70;AA;EUR\nB;Y;Corporate bond;20;A;EUR\n';
const holdings = async (rows, options?) =>
  (await read('market-risk', 'holdings', HEAD + rows, options)).map(({ name }) => name).join();

test.each([
  ['TOTAL;TotalEnergies;Equity, type 1;5;;EUR\nC;Z;Cash;1;;EUR\nTotal général;;;96;;EUR', 'A,B,TOTAL,C'],
  ['Total Capital 2029;Total Capital;Corporate bond;9;A;EUR\nTotal;;;99;;', 'A,B,Total Capital 2029'],
  ['Sous-total obligations;;;90;;\nC;Z;Cash;1;;EUR\nZwischensumme;;Cash;1;;\nTotal;;;1000;;', 'A,B,C'],
])('the holdings among %j', async (rows, names) => expect(await holdings(rows)).toBe(names));

test.each([
  'TOTAL;TotalEnergies;Equity, type 1;90;;EUR',
  'TOTAL;;Equity, type 1;5;;EUR',
  'Total credit;;Corporate bond;90;;EUR',
])('%s could be either, and is asked about', async (row) => {
  await expect(holdings(row)).rejects.toThrow(/Is row 4 .* a total\?.*"totalRows.4"/);
  expect(await holdings(row, { totalRows: { 4: true } })).toBe('A,B');
  expect(await holdings(row, { totalRows: { 4: false } })).toBe(`A,B,${row.split(';')[0]}`);
});

test('where only figures describe a row, a total must add up', async () => {
  const parties = (row) =>
    read('counterparty-default', 'counterparties', `Name,Probability,Loss given default\nA,1%,300\nB,2%,50\n${row}`);
  expect(await parties('Total,3%,350')).toHaveLength(2);
  await expect(parties('TotalEnergies,1%,40')).rejects.toThrow(/Is row 4/);
});

test('a list of claims keeps a total loss', async () => {
  const text = 'Cause,Claimant,Amount\nTotal,,600\nFire,A,100\nFlood,B,500\n';
  expect(await read('claims-fit', 'claims', text)).toEqual([100, 500]);
  const withLoss = 'Cause,Claimant,Amount\nFire,A,100\nTotal loss,C,900\nFlood,B,500\nTotal,,1500';
  expect(await read('claims-fit', 'claims', withLoss)).toEqual([100, 900, 500]);
});

test('a total is found where the figures come before its label', async () =>
  expect(await read('claims-fit', 'claims', 'Amount,Cause\n100,Fire\n900,Total loss\n1000,Total')).toEqual([100, 900]));
