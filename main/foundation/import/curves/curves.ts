import { annualSpotRates, isWholeYear, RATE_KINDS, type RateKind } from '#engine/foundation/curves/conversion.ts';
import type { Curve } from '#engine/foundation/curves/schema.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { unitIn } from '#engine/foundation/notation/periods.ts';
import { largest, last, range, smallest } from '#engine/foundation/numerics/arrays.ts';
import { asRate, checkUnbroken } from '../forms/tables.ts';
import { numberReader } from '../sheets/conventions.ts';
import { type ImportOptions, Question } from '../sheets/options.ts';
import { rangeOf } from '../sheets/range.ts';
import type { Context, Mark, Proposal } from '../sheets/reading.ts';
import { type Cell, cellPlace, cropped, isAmount, keyOf, refuseCell, type Sheet, textOf } from '../sheets/sheet.ts';
import { areDiscountFactors, type CurveTable, curveTableOf, type Place, type Series } from './maturities.ts';

/** Few risk-free curves have been outside these, so bare numbers beyond them may be in per cent. */
const PLAUSIBLE = { low: -0.03, high: 0.25 };
const LOWEST = -0.1;
const LONGEST_YEARS = 200;

const KIND_WORDS: [RateKind, RegExp][] = [
  ['discount', /discountfac|^df$|^discount$|diskontfak|abzinsungsfak|facteur|zcb|price|prix/],
  ['forward', /forward|fwd|terminzins|aterme|atermine|aplazo|implicit|^ft1t$|^ftt1$|^f1$/],
  ['continuous', /continu|contcomp|stetig/],
  ['spot', /spot|zero|kassa|rfr/],
  ['par', /^par(?!am)|swaprate/],
];

function kindIn(words: string[]): RateKind | undefined {
  const keys = words.map(keyOf);
  return KIND_WORDS.find(([, pattern]) => keys.some((key) => pattern.test(key)))?.[0];
}

function chosenSeries({ options, trace }: Context, { series }: CurveTable): Series {
  const names = series.map(({ name }) => name);
  trace.headings = names;
  if (options.curve !== undefined) {
    const asked = keyOf(options.curve);
    // EIOPA's second heading starts with the currency or the country's code.
    const found =
      series.find(({ name }) => keyOf(name) === asked) ??
      series.find(({ words }) => words.some((word) => keyOf(word.split('_')[0]) === asked));
    return found ?? refuse([], `there is no curve "${options.curve}"; there are ${listText(names, 10)}`);
  }
  // One curve is often shown as spot rates, forwards and discount factors side by side.
  const spots = series.filter(({ name }) => !['forward', 'discount'].includes(kindIn([name]) ?? ''));
  if (series.length > 1 && spots.length !== 1)
    throw new Question('curve', `The sheet holds ${series.length} curves.`, names);
  return spots[0] ?? series[0];
}

function yearsOf({ options, trace }: Context, { maturities, heading }: CurveTable): number[] {
  const values = maturities.map(({ value }) => value);
  const said = options.maturities
    ? { years: 12, months: 1 }[options.maturities]
    : heading
        .toLowerCase()
        .split(/[^\p{L}]+/u)
        .map(unitIn)
        .find(Boolean);
  const inMonths = last(values) > LONGEST_YEARS || (values.length > 2 && values.every((value) => value % 3 === 0));
  const isDoubtful = values.slice(0, 4).join() === '1,3,6,12' || values.slice(0, 5).join() === '1,3,6,9,12';
  if (said === undefined && isDoubtful && !inMonths && maturities.every(({ unit }) => !unit))
    throw new Question('maturities', 'Are the maturities in years or in months?', ['months', 'years']);
  const unit = said ?? (inMonths ? 1 : 12);
  trace.found.maturities = unit === 1 ? 'months' : 'years';
  return maturities.map((own) => (own.value * (own.unit ?? unit)) / 12);
}

function inPerCent({ options, sheet, notes }: Context, bare: number[], words: string[]): boolean {
  if (options.percent !== undefined || bare.length === 0) return options.percent ?? false;
  const [low, high] = [smallest(bare), largest(bare)];
  const headed = words.some((word) => /%|per ?cent|prozent|pct/i.test(word));
  if (high >= 1 && high < 60 && !headed)
    notes.push('The rates are read as per cent, since as fractions they would be above 100%.');
  if (high < 60 && (high >= 1 || (headed && (high > 0.08 || low < PLAUSIBLE.low)))) return true;
  if (!headed && low >= PLAUSIBLE.low && high <= PLAUSIBLE.high) return false;
  throw new Question(
    'percent',
    `Is the rate ${-low > high ? low : high}${sheet.name && ` on "${sheet.name}"`} in per cent?`,
    [
      { label: 'In per cent', value: true },
      { label: 'A fraction', value: false },
    ],
  );
}

function kindOf({ options, sheet }: Context, words: string[], titles: string[], values: number[]): RateKind {
  const said =
    options.rates ??
    kindIn(words) ??
    kindIn([...titles, sheet.name].filter((title) => kindIn([title]) === 'forward' && !/spot|zero/i.test(title)));
  if (said || !areDiscountFactors(values)) return said ?? 'spot';
  throw new Question(
    'rates',
    'The values fall from about 1, as discount factors do.',
    (['discount', 'spot'] as const).map((value) => ({ label: RATE_KINDS[value], value })),
  );
}

const markOf = (role: Mark['role'], places: Place[]): Mark => ({
  role,
  rows: [places[0][0], last(places)[0]],
  columns: [...new Set(places.map(([, c]) => c))],
});

function checkYears({ sheet, options }: Context, { labels }: CurveTable, years: number[], kind: RateKind): void {
  if (last(years) < 1 - 2e-3) refuse([], 'the curve ends before one year');
  const lacking =
    range(Math.floor(last(years))).findIndex(
      (k) => !years.some((own) => isWholeYear(own) && Math.round(own) === k + 1),
    ) + 1;
  if (kind === 'par' && years.length !== last(years))
    refuse(
      [],
      'par yields can be turned into spot rates only if they are given for every whole year, and no other maturity',
    );
  if (!lacking || options.interpolate || !labels) return;
  const [r, c] = labels[years.findIndex((own) => own > lacking)];
  throw new Question(
    'interpolate',
    `${cellPlace(sheet, r, c)}: "${textOf(sheet.head[r][c])}" should be maturity ${lacking}, since a curve needs every whole year.`,
    [{ label: 'Fill the other years, at constant forward rates', value: true }],
  );
}

/** From 1, or 0 where none is named. */
function blockNumber({ blocks }: CurveTable, { block }: ImportOptions): number {
  return blocks.findIndex((name, k) => String(block) === String(k + 1) || keyOf(name) === keyOf(block)) + 1;
}

function readCurve(context: Context, table: CurveTable): Curve {
  const { sheet, options, trace, notes } = context;
  trace.blocks = table.blocks.length > 1 ? table.blocks : [];
  if (table.blocks.length > 1 && !blockNumber(table, options))
    throw new Question(
      'block',
      `The maturities start again: there are ${table.blocks.length} curves.`,
      table.blocks.map((label, k) => ({ label, value: k + 1 })),
    );
  const cellAt = ([r, c]: Place): Cell => sheet.head[r][c];
  const { name, words, places: all } = chosenSeries(context, table);
  trace.found.curve = name;
  trace.marks.push(markOf('value', all), ...(table.labels ? [markOf('development', table.labels)] : []));
  if (!table.labels)
    checkUnbroken(
      sheet,
      all.map(([r]) => r),
      all[0][1],
    );
  const given = yearsOf(context, table);
  const read = numberReader(context, () => (visit) => void all.some((place) => visit(cellAt(place), ...place)));
  const end = all.findLastIndex((place) => textOf(cellAt(place)));
  const kept = range(end + 1).filter((k) => given[k] >= 1 - 2e-3 || read(cellAt(all[k]), ...all[k]) !== null);
  const places = kept.map((k) => all[k]);
  const values = places.map(
    (place) =>
      read(cellAt(place), ...place) ??
      refuseCell(sheet, ...place, cellAt(place), 'is blank, and a curve needs every whole year'),
  );

  const isOutside = (r: number): boolean => r < (table.labels ?? all)[0][0] || r > last(all)[0];
  const titles = sheet.head
    .filter((row, r) => isOutside(r) && !row.some(isAmount))
    .flat()
    .slice(0, 40)
    .map(textOf)
    .filter((title) => !table.series.some((own) => own.name === title));
  const kind = kindOf(context, words, titles, values);
  const isBare = (k: number): boolean => !String(cellAt(places[k])).includes('%') && !sheet.isPercent?.(...places[k]);
  const inPoints = words.some((word) => /\bbps?\b|basis point/i.test(word));
  const percent =
    kind === 'discount'
      ? values[0] > 50
      : !inPoints &&
        inPerCent(
          context,
          values.filter((_, k) => isBare(k)),
          [...words, ...titles],
        );
  const rates = values.map((value, k) => (!isBare(k) ? value : inPoints ? value / 1e4 : asRate(value, '', percent)));
  // Forwards that start at 0 are named by the start of their period.
  const startsNow = kind === 'forward' && given[kept[0]] === 0;
  const years = kept.map((k) => given[k] + (startsNow ? given[1] : 0));
  const later = range(years.length).filter((k) => years[k] > 0);
  if (later.length === 0) refuse([], 'the curve has no rate');
  checkYears(
    context,
    table,
    later.map((k) => years[k]),
    kind,
  );
  const spotRates = annualSpotRates(
    kind,
    later.map((k) => years[k]),
    later.map((k) => rates[k]),
  ).slice(0, LONGEST_YEARS);
  if (!spotRates.every((rate) => rate > LOWEST && rate < 1))
    refuse([], `as ${RATE_KINDS[kind].toLowerCase()}, these give a rate below −10%, or of 100% or more`);
  Object.assign(trace.found, { rates: kind, percent });
  if (kind !== 'spot')
    notes.push(`The file gives ${RATE_KINDS[kind].toLowerCase()}. They are turned into annual spot rates.`);
  else if (!years.every(isWholeYear)) notes.push('Only the rates for whole years are kept.');
  return { spotRates, source: [sheet.name, ...words.slice(0, 2)].filter(Boolean).join(', ') };
}

/** EIOPA's monthly workbook, or any table of maturities and rates. */
export function proposeCurve(whole: Sheet, options: ImportOptions): Proposal<Curve>[] {
  const area = rangeOf(options)?.amounts;
  const sheet = area ? cropped(whole, area) : whole;
  const first = curveTableOf(sheet);
  const block = first && blockNumber(first, options);
  const table = block ? curveTableOf(sheet, block) : first;
  return table ? [{ sheet, evidence: table.evidence, read: (context) => readCurve(context, table) }] : [];
}
