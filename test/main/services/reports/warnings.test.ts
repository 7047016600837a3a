import { expect, test } from 'vitest';
import { checkThis, noteThat } from '#engine/foundation/documents/warning.ts';
import { numberedTogether } from '#main/services/reports/warnings.ts';

test('the checks of a pack have one numbering, in which an inherited one keeps its source’s number', () => {
  const runs = [
    [noteThat('Aside'), checkThis('Motor: long tail')],
    [checkThis('Incomplete'), checkThis('In its source “Close”: Motor: long tail')],
    [checkThis('In its source “Solvency”: In its source “Close”: Motor: long tail'), checkThis('Cheap cover')],
  ].map((warnings) => ({ warnings }));
  const numbers = numberedTogether(runs).map(({ warnings }) =>
    warnings.flatMap(({ level, text }, k) => (level === 'check' ? `${k + 1} ${text.split(': ').at(-1)}` : [])),
  );
  expect(numbers).toEqual([['1 long tail'], ['1 long tail', '2 Incomplete'], ['1 long tail', '3 Cheap cover']]);
});
