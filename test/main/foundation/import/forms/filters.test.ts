import { expect, test } from 'vitest';
import { loadFiles } from '#main/services/workspace/documents.ts';
import { scratch } from '#test/support.ts';

const LIST =
  'Claim no;Date of loss;Sparte;Incurred\nA1;31.01.2021;Motor;1.200,50\nA2;01.02.2022;Fire;300\nA3;03.04.2023;motor;45.000\nTotal;;;46.500,50';
const load = (field, text, more?) =>
  loadFiles({ kind: 'claims-fit', [field]: { file: scratch('list.csv', text), ...more } }, '.');

test('a claim list keeps its dates and lines, and can be filtered', async () => {
  expect((await load('claimList', LIST, { where: { Sparte: 'Motor' } })).document.claimList).toEqual([
    { claim: 'A1', date: '2021-01-31', line: 'Motor', amount: 1200.5 },
    { claim: 'A3', date: '2023-04-03', line: 'motor', amount: 45_000 },
  ]);
  await expect(load('claimList', LIST, { where: { Sparte: 'Marine' } })).rejects.toThrow(
    'no row has "Marine" under "Sparte"',
  );
});

test('amounts alone say that they pool lines, unless one is chosen', async () => {
  const text = 'Line,Amount\nMotor,10\nFire,20\nMotor,30';
  expect((await load('claims', text)).notes).toEqual([expect.stringContaining('pools Motor and Fire')]);
  expect(await load('claims', text, { where: { Line: 'Motor' } })).toMatchObject({
    document: { claims: [10, 30] },
    notes: [],
  });
});

test('the amount’s column is asked for where no heading names it, and a blank one is refused', async () => {
  const text = 'Accident year,Paid,As if\n2021,"1,000","2,500"\n2022,,700';
  await expect(load('claimList', text)).rejects.toThrow(/Which one holds it\?.*"Paid", "As if"/);
  expect((await load('claimList', text, { columns: { value: 'As if' }, dropRest: true })).document.claimList).toEqual([
    { year: 2021, amount: 2500 },
    { year: 2022, amount: 700 },
  ]);
  await expect(load('claimList', text, { columns: { value: 'Paid' }, dropRest: true })).rejects.toThrow(
    /row 3, column B.*is blank/,
  );
});
