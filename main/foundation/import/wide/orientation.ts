import { isPeriod, parseAge } from '#engine/foundation/notation/periods.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { diesAway, type Grid, lengthOf, patternOf, slopeOf, turned } from '../calendar/pattern.ts';
import { isRelative } from '../calendar/staircase.ts';
import { roughMonth } from '../sheets/labels.ts';
import { Question } from '../sheets/options.ts';
import type { Context } from '../sheets/reading.ts';
import { type Cell, textOf } from '../sheets/sheet.ts';
import { type Evidence, leaders, reasonsFor, sign } from '../sheets/weighing.ts';
import { isDevelopmentWord, isOriginWord } from '../sheets/words.ts';
import { cornerOf, headingOf, labelOf } from './block.ts';
import type { Candidate } from './evidence.ts';

// Which of a block's axes holds the origins.

interface Axis {
  labels: Cell[];
  heading: string;
  /** A row for each of its labels. */
  grid: Grid;
}

const numbersOf = ({ labels }: Axis): number[] => labels.map((cell, k) => parseAge(cell)?.value ?? k);
const isInMonths = (axis: Axis): boolean =>
  !isPeriod(axis.labels[0]) && Math.abs(numbersOf(axis)[1] - numbersOf(axis)[0]) > 1;

/** Evidence that the origins are along this axis, where the labels of both are only numbers or words. */
function numberedEvidence(origins: Axis, ages: Axis): Evidence[] {
  const numbers = numbersOf(origins);
  const rows = origins.grid
    .map((row, i) => ({ row, number: numbers[i] }))
    .sort((a, b) => a.number - b.number)
    .map(({ row }) => row)
    .filter(lengthOf);
  const starts = rows.map((row) => row.findIndex(Boolean));
  const pattern = patternOf(slopeOf(starts) > 0 ? rows.map((row, i) => row.slice(starts[i])) : rows);
  const isNamed = (axis: Axis): boolean =>
    axis.labels.some(isDevelopmentWord) || axis.labels.some((cell) => /\+/.test(String(cell)));
  return [
    ...sign(isInMonths(ages), 6, 'the ages are in months'),
    ...sign(
      isOriginWord(origins.heading) ||
        origins.labels.every(isRelative) ||
        origins.labels.every((cell) => isOriginWord(textOf(cell).replace(/\d/g, ''))),
      3,
      'the headings name the origins',
    ),
    ...sign(
      (isDevelopmentWord(ages.heading) && !isOriginWord(ages.heading)) || isNamed(ages),
      3,
      'the headings name the development',
    ),
    ...sign(slopeOf(rows.map(lengthOf)) < 0 || slopeOf(starts) > 0, 3, 'the calendar holds'),
    ...sign(pattern.grows || diesAway(pattern), 2, 'the amounts develop as claims do'),
    ...sign(pattern.settles, 2, ''),
  ];
}

/** Where both axes are periods, amounts stand where the valuation is later than the origin. */
function datedEvidence(origins: Axis, ages: Axis): Evidence[] {
  if (!isPeriod(origins.labels[0])) return [];
  const [starts, ends] = [origins, ages].map(({ labels }) => labels.map((cell) => roughMonth(cell) ?? NaN));
  const balance = sumBy(origins.grid, (row, i) =>
    sumBy(row, (value, j) => (value ? Math.sign(ends[j] - starts[i]) || 0 : 0)),
  );
  return sign(!isPeriod(ages.labels[0]) || balance > 0, 9, '');
}

export function isTransposed({ sheet, options, trace }: Context, block: Candidate): boolean {
  if (block.transposed !== undefined) return block.transposed;
  if (options.layout || (block.header ?? block.labelColumn) === undefined) return options.layout === 'transposed';
  const above = sheet.head[(block.header ?? 0) - 1]?.slice(block.columns[0]).find(textOf);
  // A corner such as "Origin \ Development" names the side first.
  const [sideHeading, topHeading = textOf(above)] = cornerOf(sheet, block).split(/[\\/|]/);
  const side = { labels: block.rows.map((r) => labelOf(sheet, block, r)), heading: sideHeading, grid: block.grid };
  const top = {
    labels: block.columns.map((c) => headingOf(sheet, block, c)),
    heading: topHeading,
    grid: turned(block.grid),
  };
  const evidenceFor = [side, top].some(({ labels }) => isPeriod(labels[0])) ? datedEvidence : numberedEvidence;
  const [winner, ...rivals] = leaders([
    { value: 'wide', label: 'Origins down the side', evidence: [...evidenceFor(side, top), ...sign(true, 2, '')] },
    { value: 'transposed', label: 'Origins along the top', evidence: evidenceFor(top, side) },
  ]);
  if (rivals.length)
    throw new Question(
      'layout',
      'The origins could run down the side or along the top.',
      [winner, ...rivals].map(({ label, value }) => ({ label, value })),
    );
  trace.reasons.push(...reasonsFor(winner));
  return winner.value === 'transposed';
}
