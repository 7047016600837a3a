import { expect, test } from 'vitest';
import { parseSlip } from '#engine/subjects/underwriting/treaties/parse-slip.ts';
import { slipText } from '#engine/subjects/underwriting/treaties/slip.ts';

test.each([
  ['€750K X €250K; 2 @ 100%', '750k xs 250k, 2 reinstatements at 100%'],
  ['750kxs250k 2@100%', '750k xs 250k, 2 reinstatements at 100%'],
  ['EUR 750,000 in excess of EUR 250 000 each and every loss.', '750k xs 250k'],
  ['0.75 million excess of .25m with one free reinstatement', '750k xs 250k, 1 free reinstatement'],
  ['4m xs 1m, 1 free, 2 at 50%', '4m xs 1m, 3 reinstatements at free / 50% / 50%'],
  ['4m xs 1m, 2 reinstatements free', '4m xs 1m, 2 free reinstatements'],
  ['4m xs 1m, unlimited free reinstatements', '4m xs 1m'],
  ['95% of 4m xs 1m (500k AAD), 30% loading', '4m xs 1m, 95% placed, AAD 500k, loading 30%'],
  ['Cat XL 1,5bn xs 500mn', '1.5bn xs 500m per event'],
  ['20m xs 5m, ROL 4%, 50% placed', '20m xs 5m, 50% placed, premium 400k'],
  ['5m xs 40m stop-loss', 'stop loss 5m xs 40m'],
  ["4m xs 1m, Clemente's rule", '4m xs 1m, Clemente’s rule'],
  ['30% quota share, 22% commission', 'cede 30%, commission 22%'],
  ['Quota share, retain 70%', 'cede 30%'],
  ['cede 30%, sliding scale 20% @ 75% LR, 35% @ 50% LR', 'cede 30%, commission 35% at 50% loss ratio to 20% at 75%'],
])('%s', (typed, written) => expect(slipText(parseSlip(typed))).toBe(written));

test('a share that is ceded is stored as the share that is kept', () => {
  expect(parseSlip('cede 30%').retention).toBe(0.7);
  expect(parseSlip('cede 70%').retention).toBe(0.3);
});

test('the user’s number format settles what the digits do not', () => {
  expect(parseSlip('1.250k xs 1,250m', '.')).toMatchObject({ limit: 1250, retention: 1.25e9 });
  expect(parseSlip('1.250k xs 1,250m', ',')).toMatchObject({ limit: 1.25e6, retention: 1.25e6 });
  expect(slipText(parseSlip('cede 32,5%, commission 22%', ','), ',')).toBe('cede 32,5%, commission 22%');
});

test.each([
  ['', 'needs a layer or a share'],
  ['4m xs 1m, hours clause 72, loading 30%', '“hours clause 72” is not understood'],
  ['4m xs 1q', '“4m xs 1q” is not understood'],
  ['4m xs 1m, loading 30', '“loading 30” is not understood'],
  ['4m xs 1m, premium 10%', '“premium 10%” is not understood'],
  ['4m xs 1,00,0', '“1,00,0” is not a number'],
  ['5 xs 5m', '“5 xs 5m” can be read in two ways'],
  ['4m xs 1m, 2 reinstatements', '“2 reinstatements” needs a price'],
  ['4m xs 1m, 3 reinstatements at 100% / 50%', 'needs one price, or one for each'],
  ['4m xs 1m, 999999999 free reinstatements', '100 at most'],
  ['4m xs 1m, no reinstatements, 1 at 100%', '“no reinstatements” and “1 at 100%” cannot both'],
  ['4m xs 1m, 5m xs 5m', '“4m xs 1m” and “5m xs 5m” cannot both'],
  ['4m xs 1m quota share', 'cannot both'],
  ['cede 30%, retain 30%', '“cede 30%” and “retain 30%” cannot both'],
  ['cede 30%, AAD 1m', '“AAD 1m” is not a term of this kind of treaty'],
  ['cede 30%, commission 22%, minimum 10%', '“minimum 10%” is not a term of this kind of commission'],
  ['cede 30%, minimum 10%', '“minimum 10%” is not a term'],
  ['4m xs 1m, commission 10%', '“commission 10%” is not a term'],
  ['cede 130%', '“cede 130%” must be between 0% and 100%'],
  ['4m xs 1m, 120% placed', '“120% placed”: placed share must be at most 100%'],
  ['4m xs 1m, franchise 10%', '“franchise 10%”: index rate is needed'],
  ['stop loss 20% xs 90%', '“20% xs 90%” needs amounts'],
  ['€4m xs $1m', '“$1m” is not in €'],
])('“%s” is refused', (typed, message) => expect(() => parseSlip(typed)).toThrow(message));

test('a currency must be the document’s', () => {
  expect(parseSlip('€4m xs 1m EUR', '.', 'EUR').limit).toBe(4e6);
  expect(() => parseSlip('£4m xs £1m', '.', 'EUR')).toThrow('“£4m” is not in EUR');
});
