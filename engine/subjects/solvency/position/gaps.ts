import { present } from '#engine/foundation/exhibits/build.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { isHealth, type Segment } from '#engine/foundation/segments/segments.ts';
import { licenceOf } from './floor.ts';
import type { Line } from './lines.ts';
import type { Position } from './position.ts';
import { LICENCES, SCENARIOS, type SolvencyInput } from './schema.ts';

export const GAP_STATES = { missing: 'Missing', typed: 'Typed', declared: 'No exposure', assumed: 'Assumed' } as const;

/** Something that is blank or typed. While one is missing, the ratios are incomplete. */
export interface Gap {
  part: string;
  state: keyof typeof GAP_STATES;
  text: string;
}

const TYPED = {
  market: 'Market risk',
  catastrophe: 'Catastrophe risk',
  lapse: 'Lapse risk',
  healthCatastrophe: 'Health catastrophe',
  healthSimilarToLife: 'Health similar to life',
  life: 'Life',
} as const;

function lineGaps(lines: Line[]): Gap[] {
  const of = (part: string, state: Gap['state'], lacks: (line: Line) => unknown, text: string): Gap | false => {
    const names = lines.filter(lacks).map(({ name }) => name);
    return (
      names.length > 0 && {
        part,
        state,
        text: `${names.length === lines.length && names.length > 1 ? 'Every line' : listText(names)}: ${text}`,
      }
    );
  };
  const isUnexpired = ({ unearned, future }: Line): boolean => unearned + future > 0;
  return present([
    of(
      'Earned premium',
      'missing',
      ({ given, book }) => (given.earned ?? book.earnedPremium) === undefined,
      'the close has none, so premium risk lacks its volume.',
    ),
    of(
      'Unearned premium',
      'missing',
      ({ given }) => (given.unearned ?? given.future) === undefined,
      'there is no premium provision, and no lapse risk.',
    ),
    of(
      'Expenses',
      'missing',
      (line) =>
        line.given.claimsExpenseRatio === undefined || (isUnexpired(line) && line.given.expenseRatio === undefined),
      'the provisions lack expenses. Type 0 where there are none.',
    ),
    of('Next year’s premium', 'assumed', ({ given }) => given.nextYear === undefined, 'that of the last 12 months.'),
    of(
      'Written premium',
      'assumed',
      ({ given }) => given.written === undefined,
      'the premium earned in the last 12 months.',
    ),
    of(
      'Loss ratio',
      'assumed',
      (line) => isUnexpired(line) && line.given.lossRatio === undefined,
      'that of the close’s last three years, on unexpired cover.',
    ),
    of(
      'Ceded premium',
      'assumed',
      ({ given, cededPremium }) => cededPremium > 0 && given.cededPremium === undefined,
      'the same share as of claims.',
    ),
  ]);
}

/** A catastrophe scenario without exposures. */
interface BlankScenario {
  title: string;
  isTicked: boolean;
  /** Those in its segments. */
  lines: Line[];
}

function blankScenarios(
  { catastrophe = {}, notExposed, typed }: SolvencyInput,
  { provisions }: Position,
): BlankScenario[] {
  if (typed?.catastrophe !== undefined) return [];
  const { natural, elsewhere, motor, fire, liability, marine, aviation, credit, nonProportional, other } = catastrophe;
  const filled: Record<string, unknown> = {
    natural: natural?.length || elsewhere?.length,
    motor: motor && motor.above + motor.upTo,
    fire: fire?.length,
    liability: liability?.length || other?.some(({ group }) => group === 'non-proportional-casualty'),
    marine:
      marine?.vessels?.length ||
      marine?.platforms?.length ||
      aviation?.length ||
      other?.some(({ group }) => group.endsWith('transport')),
    credit,
    nonProportional: nonProportional?.premiums.length,
    other: other?.length,
  };
  return Object.entries<[string, Segment[]]>(SCENARIOS).flatMap(([key, [title, segments]]) =>
    filled[key]
      ? []
      : {
          title,
          isTicked: Boolean(notExposed?.[key]),
          lines: provisions.flatMap(({ line }) => (segments.includes(line.segment) ? line : [])),
        },
  );
}

const titlesOf = (scenarios: BlankScenario[]): string =>
  listText(
    scenarios.map(({ title }) => title),
    Infinity,
  );

/** The scenarios that are ticked as having no exposure, although their lines are written; empty where there is none. */
export function unexposedText(input: SolvencyInput, position: Position): string {
  const isWritten = ({ nextYear, unearned, future }: Line): boolean => nextYear + unearned + future > 0;
  const doubted = blankScenarios(input, position).filter(({ isTicked, lines }) => isTicked && lines.some(isWritten));
  const names = new Set(doubted.flatMap(({ lines }) => lines.filter(isWritten).map(({ name }) => name)));
  return doubted.length
    ? `The SCR has no catastrophe charge for ${titlesOf(doubted).toLowerCase()}: “No exposure” is ticked, although the company writes ${listText([...names])}.`
    : '';
}

export function gapsOf(input: SolvencyInput, position: Position): Gap[] {
  const { provisions, balanceSheet, counterparties, charges, relief } = position;
  const { typed = {}, exposuresAt } = input;
  const missing = (part: string, text: string): Gap => ({ part, state: 'missing', text });
  const hasHealth = provisions.some(({ segment }) => isHealth(segment));
  const scenarios = blankScenarios(input, position);
  const blank = scenarios.filter(({ isTicked, lines }) => !isTicked && lines.length > 0);
  const ticked = scenarios.filter(({ isTicked }) => isTicked);
  const gaps = present<Gap>([
    balanceSheet.investments === null && missing('Holdings', 'Without them there are no own funds, and so no ratio.'),
    !balanceSheet.holdings &&
      typed.market === undefined &&
      missing('Market risk', 'It needs the holdings, or a typed charge.'),
    !balanceSheet.holdings &&
      balanceSheet.investments !== null && {
        part: 'Investments',
        state: 'typed',
        text: 'As one amount, so cash bears no default risk.',
      },
    blank.length > 0 &&
      missing('Catastrophe risk', `${titlesOf(blank)}: give the exposures, tick “No exposure to”, or type the charge.`),
    ticked.length > 0 && {
      part: 'Catastrophe scenarios',
      state: 'declared',
      text: `${titlesOf(ticked)}: ticked, so there is no charge.`,
    },
    input.catastrophe &&
      exposuresAt !== undefined &&
      exposuresAt < input.close.valuationDate && {
        part: 'Catastrophe exposures',
        state: 'assumed',
        text: `Those of ${dateText(exposuresAt)}.`,
      },
    hasHealth && typed.healthCatastrophe === undefined && missing('Health catastrophe', 'Type its charge.'),
    !input.reinsurers?.length &&
      (balanceSheet.recoverables > 0 || relief > 0) &&
      missing(
        'Reinsurers',
        `They are taken as one unrated name, with a default probability of ${percentText(counterparties[0].probability)}.`,
      ),
    !input.balanceSheet &&
      missing('The rest of the balance sheet', 'No receivables, other liabilities or dividends are counted.'),
    !input.deferredTax &&
      missing('Deferred taxes', 'None are on the balance sheet, and none absorb loss. Give a rate of 0 if that is so.'),
    charges.absoluteFloor === undefined &&
      missing('The MCR’s floor', 'The law fixes it in euros or pounds: say what one is in these amounts.'),
    charges.absoluteFloor !== undefined &&
      !input.licence && {
        part: 'Licence',
        state: 'assumed',
        text: `${
          LICENCES[
            licenceOf(
              input,
              provisions.map(({ segment }) => segment),
            )
          ]
        }, for the MCR’s floor.`,
      },
    ...lineGaps(provisions.map(({ line }) => line)),
    ...Object.entries(TYPED).map(
      ([key, part]): Gap | false =>
        typed[key as keyof typeof TYPED] !== undefined && {
          part,
          state: 'typed',
          text: 'It stays as it is under other rules and under stress.',
        },
    ),
  ]);
  const order = Object.keys(GAP_STATES);
  return gaps.sort((a, b) => order.indexOf(a.state) - order.indexOf(b.state));
}

/** In words for the middle of a sentence; empty where nothing is missing. */
export function missingParts(gaps: Gap[]): string {
  const missing = gaps.filter(({ state }) => state === 'missing');
  return missing.length
    ? listText(
        missing.map(({ part }) => part[0].toLowerCase() + part.slice(1)),
        12,
      )
    : '';
}
