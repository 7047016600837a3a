import { type Decimal, parseNumber } from '#engine/foundation/notation/numbers.ts';
import { exactText } from './cells.ts';

/** Asked of a paste that can be read in two ways. */
export interface PasteQuestion {
  title: string;
  text: string;
  answers: [label: string, choose: () => void][];
}

export const isBareRate = (text: string, decimal: Decimal): boolean =>
  !text.includes('%') && Boolean(parseNumber(text, decimal));

export function rateQuestion(bare: string, decimal: Decimal, answered: (inPerCent: boolean) => void): PasteQuestion {
  return {
    title: 'Per cent, or fractions?',
    text: `“${bare}” has no % sign, and goes where a percentage does.`,
    answers: [true, false].map((inPerCent) => [
      `It is ${exactText({ value: parseNumber(inPerCent ? `${bare}%` : bare, decimal), format: 'percent' })}`,
      () => answered(inPerCent),
    ]),
  };
}

export function decimalQuestion(doubt: string, answered: (decimal: Decimal) => void): PasteQuestion {
  return {
    title: 'Which decimal mark?',
    text: `“${doubt}” can be read in two ways, and nothing else in the paste settles it.`,
    answers: [
      ['A point: 1,234.56', () => answered('.')],
      ['A comma: 1.234,56', () => answered(',')],
    ],
  };
}
