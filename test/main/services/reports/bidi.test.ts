import { expect, test } from 'vitest';
import { visualLines } from '#main/services/reports/bidi.ts';

const shown = (text, fits?) => visualLines(text, fits).map(({ pieces }) => pieces.join('|'));

test.each([
  ['ביטוח רכב', 'רכב| |ביטוח'],
  ['רכב (Motor) 2024', '2024 (Motor) |רכב'],
  ['דוח (טיוטה)', '(|טיוטה|) |דוח'],
  ['Fleet ציי רכב plan', 'Fleet |רכב| |ציי| plan'],
  ['רכב: the variance does not exist.', 'רכב|: the variance does not exist.'],
  ['حريق ٢٠٢٤', '٢|٠|٢|٤| |حريق'],
  ['שָׁלוֹם\u200f 😀', '😀 |שָׁלוֹם'],
])('%s is set in the order of display', (text, pieces) => {
  expect(shown(text)).toEqual([pieces]);
});

test('lines are broken in reading order, and each is reversed alone', () => {
  const fits = (line) => line.length <= 5;
  expect(shown('אב גד הו זח\n\nטי', fits)).toEqual(['גד| |אב', 'זח| |הו', '', 'טי']);
  expect(shown('אבגדהוז', fits)).toEqual(['אבגדה', 'וז']);
});
