import { refuse } from '#engine/foundation/documents/input-error.ts';
import type { JsonObject } from '#engine/foundation/documents/json.ts';
import { complement, numberOf } from '#engine/foundation/notation/figures.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { type Figures, patternOf } from './slip-words.ts';
import { isSmall } from './slip.ts';

/** Gives a clause's terms by their dotted paths in a treaty. `said` is the clause, and then each of its figures. */
type Reader = (read: Figures, said: string[]) => JsonObject;

const MOST_REINSTATEMENTS = 100;
const XS = '(?:xs|x/s|x|(?:in )?excess(?: of)?)';
const REINSTATEMENTS = '(?:reinstatements?|reinsts?|reins)';
const COMMISSION = '(?:ceding )?(?:commission|comm)';
const AT = '(?:at|@)';

function layer(read: Figures, [said, ...figures]: string[]): JsonObject {
  const amounts = figures.map((own) => read.amount(own));
  if (amounts.some(isSmall) && figures.some((own, k) => read.multiple(own) && !isSmall(amounts[k])))
    refuse([], `“${said}” can be read in two ways. Give both amounts a k or an m, or write both in full.`);
  return { limit: amounts.at(-2), retention: amounts.at(-1) };
}

/** A slip gives the share that is ceded, and a treaty holds the share that is kept. */
function cession(read: Figures, [said, ceded]: string[]): JsonObject {
  const retention = numberOf(complement(read.fraction(ceded)));
  if (retention < 0 || retention > 1) refuse([], `“${said}” must be between 0% and 100%.`);
  return { type: 'quota-share', retention };
}

function reinstatements(read: Figures, [said, number, priced = 'free']: string[]): JsonObject {
  const [count, prices] = [read.count(number), read.percents(priced)];
  if (count > MOST_REINSTATEMENTS) refuse([], `“${said}”: there can be ${MOST_REINSTATEMENTS} at most.`);
  if (prices.length > 1 && prices.length !== count) refuse([], `“${said}” needs one price, or one for each.`);
  return { reinstatements: range(count).map((k) => prices[k] ?? prices[0]) };
}

function scale(read: Figures, [, listed]: string[]): JsonObject {
  const figures = read.percents(listed);
  const points = range(figures.length / 2).map((k) => ({ lossRatio: figures[2 * k + 1], rate: figures[2 * k] }));
  return { 'commission.type': 'table', 'commission.points': points.sort((a, b) => a.lossRatio - b.lossRatio) };
}

const term =
  (path: string, as: 'amount' | 'percent' | 'number', others: JsonObject = {}): Reader =>
  (read, [, figure]) => ({ ...others, [path]: read[as](figure) });

const doubt =
  (advice: string): Reader =>
  (_, [said]) =>
    refuse([], `“${said}” ${advice}.`);

/** The name before its figure, or after it. */
const named = (name: string, blank: string): string[] => [
  `(?:${name}) (?:of|at|:|=)? ${blank}`,
  `${blank} (?:${name})`,
];

/** Where two could start at the same word, the longer is first. */
const WORDINGS: [wordings: string[], read: Reader][] = [
  [[`AMOUNT ${XS} AMOUNT`, `(?:unlimited|unltd|unl) ${XS} AMOUNT`], layer],
  [[`(?:PERCENT|unlimited) ${XS} PERCENT`], doubt('needs amounts: multiply the percentages by the premium')],
  [
    ['(?:per|each|each and every|any one) (?:event|occurrence)', 'cat(?:astrophe)?(?: xl)?'],
    () => ({ type: 'per-event' }),
  ],
  [['(?:per|each|each and every|any one) (?:claim|risk|loss)'], () => ({ type: 'excess-of-loss' })],
  [['stop-? loss'], () => ({ type: 'stop-loss' })],
  [[...named('ceded?|cession', 'PERCENT'), ...named('quota-? share|qs', 'PERCENT')], cession],
  [named('retain(?:ed)?|keep', 'PERCENT'), term('retention', 'percent', { type: 'quota-share' })],
  [['quota-? share|qs'], () => ({ type: 'quota-share' })],
  [[...named('placed', 'PERCENT'), 'PERCENT of'], term('share', 'percent')],

  [[`(?:no|nil|0|without) ${REINSTATEMENTS}`], () => ({ reinstatements: [] })],
  [[`unlimited free ${REINSTATEMENTS}`, `unlimited ${REINSTATEMENTS},? free`], () => ({ reinstatements: undefined })],
  [
    [
      `COUNT ${REINSTATEMENTS} ${AT}? PRICES`,
      `COUNT ${AT} PRICES(?: ${REINSTATEMENTS})?`,
      `COUNT free(?: ${REINSTATEMENTS})?`,
    ],
    reinstatements,
  ],
  [[`COUNT ${REINSTATEMENTS}`], doubt('needs a price, such as “at 100%” or “free”')],
  [
    [`unlimited ${REINSTATEMENTS}`],
    doubt('can only be free: write “unlimited free reinstatements”, or give their number'),
  ],
  [named('aad|(?:annual )?aggregate deductible', 'AMOUNT'), term('aggregateDeductible', 'amount')],
  [named('aal|(?:annual )?aggregate limit', 'AMOUNT'), term('aggregateLimit', 'amount')],
  [
    [`(?:indexed|index clause|index) ${AT}? PERCENT(?: a year)? (?:for|over) NUMBER years?`],
    (read, [, rate, years]) => ({ 'index.rate': read.percent(rate), 'index.years': read.number(years) }),
  ],
  [['indexed|index clause|index'], doubt('needs a rate and the years to payment, as in “indexed at 4% for 3 years”')],
  [named('franchise', 'PERCENT'), term('index.franchise', 'percent')],

  [named('rol|rate on line', 'PERCENT'), term('rateOnLine', 'percent')],
  [
    ['(?:rate|premium) (?:of)? PERCENT (?:of|on) (?:gnpi|egnpi|gwp|premium)'],
    doubt('needs an amount: multiply it out, as in “premium 1.2m”'),
  ],
  [named('premium', 'AMOUNT'), term('premium', 'amount')],
  [['loading (?:of)? NUMBER sds?', ...named('sd loading', 'NUMBER')], term('sdLoading', 'number')],
  [named('loading', 'PERCENT'), term('loading', 'percent')],
  [["(?:by )?clemente(?:['’]s)?(?: rule)?"], () => ({ clementeRule: true })],

  [named('profit commission|pc', 'PERCENT'), term('profitCommission.rate', 'percent')],
  [
    ['after PERCENT expenses', "(?:after|reinsurer['’]?s?) expenses (?:of)? PERCENT"],
    term('profitCommission.expenses', 'percent'),
  ],
  [[`(?:sliding(?: scale)?(?: ${COMMISSION})?|${COMMISSION}):? POINTS`], scale],
  [
    [`(?:banded )?${COMMISSION} PERCENT in NUMBER bands? of PERCENT`],
    (read, [, rate, bands, width]) => ({
      'commission.type': 'banded',
      'commission.rate': read.percent(rate),
      'commission.bands': read.number(bands),
      'commission.width': read.percent(width),
    }),
  ],
  [named(`sliding ${COMMISSION}`, 'PERCENT'), term('commission.rate', 'percent', { 'commission.type': 'sliding' })],
  [named(COMMISSION, 'PERCENT'), term('commission.rate', 'percent', { 'commission.type': 'fixed' })],
  [named('minimum|min', 'PERCENT'), term('commission.minimum', 'percent')],
  [named('maximum|max', 'PERCENT'), term('commission.maximum', 'percent')],
];

export const CLAUSES = WORDINGS.flatMap(([wordings, read]) =>
  wordings.map((own) => ({ pattern: patternOf(own), read })),
);
