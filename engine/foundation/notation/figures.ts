import { type Decimal, decimalEvidence, parseNumber } from './numbers.ts';

// Figures as people write them in a sentence, such as 750k and 22.5%. The decimal point is moved in the digits, never
// by multiplying, so that what is written reads back as the very same number.

/** The whole number `digits`, times ten to the `power`. */
export interface Figure {
  digits: bigint;
  power: number;
}

export function figureOf(value: number): Figure {
  const [mantissa, exponent] = value.toExponential().split('e');
  return { digits: BigInt(mantissa.replace('.', '')), power: Number(exponent) - (mantissa.split('.')[1]?.length ?? 0) };
}

export const numberOf = ({ digits, power }: Figure): number => Number(`${digits}e${power}`);

export const shifted = ({ digits, power }: Figure, places: number): Figure => ({ digits, power: power + places });

const tenTo = (power: number): bigint => BigInt(`1${'0'.repeat(Math.max(0, power))}`);

/** One less the figure: 0.3 for 0.7, where subtracting gives 0.30000000000000004. */
export function complement({ digits, power }: Figure): Figure {
  return { digits: tenTo(-power) - digits * tenTo(power), power: Math.min(power, 0) };
}

export function digitsText({ digits, power }: Figure, decimal: Decimal): string {
  if (digits < 0) return `-${digitsText({ digits: -digits, power }, decimal)}`;
  const places = Math.max(0, -power);
  const all = String(digits * tenTo(power)).padStart(places + 1, '0');
  const [whole, fraction] = [all.slice(0, all.length - places), all.slice(all.length - places).replace(/0+$/, '')];
  const grouped = whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, decimal === '.' ? ',' : '.') : whole;
  return fraction ? grouped + decimal + fraction : grouped;
}

const MULTIPLES = [
  ['bn', 9],
  ['m', 6],
  ['k', 3],
] as const;

/** As German, French, Italian and Dutch write them. */
const OTHER_NAMES = { bn: ['mrd', 'md', 'mld'], m: ['mn', 'mio', 'mln'], k: ['tsd'] };

/** 1.25m, but 1,234,567: a multiple is used where it needs two decimals at most. */
export function shortAmount(value: number, decimal: Decimal): string {
  const figure = figureOf(value);
  const [suffix, power] = MULTIPLES.find(
    ([, own]) => Math.abs(value) >= Number(`1e${own}`) && figure.power >= own - 2,
  ) ?? ['', 0];
  return digitsText(shifted(figure, -power), decimal) + suffix;
}

/** Reads digits with their separators. Where they could be of either convention, as 1,250 could, `decimal` decides. */
export function readDigits(text: string, decimal: Decimal): Figure | undefined {
  const evidence = decimalEvidence(text);
  const mark = evidence === '.' || evidence === ',' ? evidence : decimal;
  if (parseNumber(text, mark) === undefined) return undefined;
  return { digits: BigInt(text.replace(/[^\d-]/g, '')), power: -(text.split(mark)[1]?.length ?? 0) };
}

/** 5m or 750k. Undefined for anything else. */
export function readShortAmount(text: string, decimal: Decimal): number | undefined {
  const [, digits, suffix] = /^(-?[\d.,]+) ?([a-z]+)\.?$/i.exec(text) ?? [];
  const name = suffix?.toLowerCase();
  const [figure, multiple] = [
    digits && readDigits(digits, decimal),
    MULTIPLES.find(([own]) => own === name || OTHER_NAMES[own].includes(name)),
  ];
  return figure && multiple ? numberOf(shifted(figure, multiple[1])) : undefined;
}
