import { expect, test } from 'vitest';
import { checkThis, noteThat } from '#engine/foundation/documents/warning.ts';
import { figureTable, headline, section } from '#engine/foundation/exhibits/build.ts';
import { figureRemarks, tableNotes } from '#engine/foundation/exhibits/format.ts';
import { marked } from '#engine/foundation/exhibits/marks.ts';

function remarks(...warnings) {
  const figures = headline(['Reserve (EUR)', 5, 'amount'], ['Error', null, 'amount', 'too few ratios']);
  const [{ exhibits }] = marked([section('S', figures, figureTable('T', [['Tail factor', 3, 'factor']]))], warnings);
  return [...exhibits[0].figures.map(figureRemarks), tableNotes(exhibits[1])];
}

test('a note marks nothing, and an absent figure shows its reason', () => {
  expect(remarks(noteThat('a'))).toEqual([[], ['too few ratios'], []]);
});

test('a warning marks the figures and rows that it is about', () => {
  expect(remarks(checkThis('a', 'Error'), checkThis('b', 'Tail', 'Error'))).toEqual([
    [],
    ['too few ratios', 'Check this: warnings 1 and 2'],
    ['Check this: warning 2, on Tail factor.'],
  ]);
});

test('a warning about nothing that is shown marks the first figure', () => {
  expect(remarks(checkThis('a', 'Skewness'))[0]).toEqual(['Check this: warning 1']);
  expect(remarks({ ...checkThis('a'), acknowledged: 'known' })[0]).toEqual(['Acknowledged: warning 1']);
});

test('a name is passed over for the first number', () => {
  const figures = headline(['Programme', 'Share', 'text'], ['Ratio', 1.5, 'percent']);
  const [{ exhibits }] = marked([section('S', figures)], [checkThis('a')]);
  expect(exhibits[0].figures.map(figureRemarks)).toEqual([[], ['Check this: warning 1']]);
});
