import {
  checkDistinct,
  checkSumsToOne,
  InputError,
  type Path,
  refuse,
} from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { type ChainLadder, negativeUltimateWarnings } from '../chain-ladder.ts';
import { applyMethod, refuseOutcome } from '../methods.ts';
import { munich } from '../munich/munich.ts';
import { type MackSettings, type Method, type MethodName, METHODS } from '../schema.ts';
import { TEXTBOOK, TEXTBOOK_NAMES, type TextbookName } from '../textbook/schema.ts';
import type { Textbook } from '../textbook/textbook.ts';
import { onLevelPremium } from './premium.ts';
import { BASES, type Basis, type Blend, type ReserveInput } from './schema.ts';

export interface Selection {
  /** Each available method's ultimates, by origin of the main triangle. */
  methods: Partial<Record<Basis, Row>>;
  /** Why each of the others is not available. */
  unavailable: Partial<Record<Basis, string>>;
  capeCodLossRatios?: number[];
  ultimates: number[];
  warnings: Warning[];
}

/** With its place in the document, for refusals. */
export type PlacedBlend = Blend & { path: Path };

/** Each origin's own row, or else the narrowest rule by maturity that reaches it. */
export function blendOf(
  { blend = [], byMaturity = [] }: Pick<ReserveInput, 'blend' | 'byMaturity'>,
  count: number,
): PlacedBlend[] {
  checkDistinct(
    byMaturity.map(({ youngest }) => `the youngest ${youngest}`),
    (k) => ['byMaturity', k, 'youngest'],
  );
  const rules = byMaturity
    .map((rule, k) => ({ ...rule, path: ['byMaturity', k] }))
    .sort((a, b) => a.youngest - b.youngest);
  const ruled = range(count).flatMap((origin) => {
    const rule = rules.find(({ youngest }) => origin >= count - youngest);
    return rule && !blend.some((own) => own.origin === origin) ? { ...rule, origin } : [];
  });
  return [...blend.map((own, k) => ({ ...own, path: ['blend', k] })), ...ruled];
}

export function weighedTextbook(blend: Pick<Blend, 'weights'>[]): TextbookName[] {
  return TEXTBOOK_NAMES.filter((name) => blend.some(({ weights }) => weights?.[name]));
}

/** The methods that have weight in some origin. */
export function selectedBases({ method, blend }: Choices, origins: number): string[] {
  const weighed = blend.flatMap(({ weights = {} }) => Object.keys(weights).filter((basis) => weights[basis as Basis]));
  return blend.length < origins ? [method.name, ...weighed] : weighed;
}

export interface Choices {
  /** Only the selection is wanted, so Munich and the adjusted methods are left out unless they have weight. */
  selectedOnly?: boolean;
  premium?: Row;
  method: Method;
  blend: PlacedBlend[];
  mack: MackSettings;
}

function compareMethods(
  paid: ChainLadder,
  incurred: ChainLadder | undefined,
  choices: Choices,
): Omit<Selection, 'ultimates'> {
  const { method, mack, blend, selectedOnly } = choices;
  const premium = onLevelPremium(choices);
  const found: Omit<Selection, 'ultimates'> = { methods: {}, unavailable: {}, warnings: [] };
  const { labels } = paid.losses;
  for (const [prefix, ladder] of [
    ['', paid],
    ['incurred-', incurred],
  ] as const) {
    if (!ladder) continue;
    const own = ladder.losses.labels;
    const aligned = <T>(values: T[]): T[] =>
      ladder === paid ? values : own.map((label) => values[labels.indexOf(label)]);
    const settings = {
      ...method,
      lossRatio: Array.isArray(method.lossRatio) ? aligned(method.lossRatio) : method.lossRatio,
    };
    for (const name of Object.keys(METHODS) as MethodName[]) {
      const outcome = applyMethod(name, ladder, premium && aligned(premium), settings);
      if ('lacks' in outcome) {
        if (ladder === paid && name === method.name) refuseOutcome(METHODS[name], outcome);
        found.unavailable[`${prefix}${name}`] = outcome.why;
        continue;
      }
      found.methods[`${prefix}${name}`] =
        ladder === paid ? outcome.ultimates : labels.map((label) => outcome.ultimates[own.indexOf(label)] ?? null);
      if (ladder === paid && name === 'cape-cod') found.capeCodLossRatios = outcome.lossRatios;
    }
  }
  const weighsMunich = blend.some(({ weights }) => weights?.['munich-paid'] || weights?.['munich-incurred']);
  if (!incurred || (selectedOnly && !weighsMunich)) return found;
  try {
    const { origins, warnings } = munich(paid, incurred, mack);
    const byLabel = new Map(origins.map((o) => [o.origin, o]));
    found.warnings = warnings;
    found.methods['munich-paid'] = labels.map((label) => byLabel.get(label)?.ultimatePaid ?? null);
    found.methods['munich-incurred'] = labels.map((label) => byLabel.get(label)?.ultimateIncurred ?? null);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    found.unavailable['munich-paid'] = found.unavailable['munich-incurred'] =
      `is not available: ${error.issues[0].message}`;
  }
  return found;
}

/** A doubt about a method is one to check only if the method has weight in the selection. */
function selectionWarnings(
  labels: string[],
  choices: Choices,
  compared: Omit<Selection, 'ultimates'>,
  ultimates: number[],
): Warning[] {
  const [{ premium }, selected] = [choices, selectedBases(choices, labels.length)];
  const ifSelected = (test: (basis: string) => boolean, warnings: Warning[]): Warning[] =>
    selected.some(test) ? warnings.map(({ text }) => checkThis(text)) : warnings.map(({ text }) => noteThat(text));
  const bare = listText(labels.filter((_, i) => (premium?.[i] ?? 1) <= 0));
  const ofPremiums = `The premium is zero or negative for origin ${bare}. Methods on premium expect no claims there, or negative ones, and Cape Cod’s loss ratio is distorted for every origin.`;
  const others = Object.entries(compared.methods).filter(
    ([basis, values]) => !selected.includes(basis) && values.some((value) => (value ?? 0) < 0),
  );
  return [
    ...negativeUltimateWarnings(labels, ultimates),
    ...ifSelected(
      (basis) => !/chain-ladder|munich/.test(basis) && !(basis in TEXTBOOK),
      bare ? [noteThat(ofPremiums)] : [],
    ),
    ...ifSelected((basis) => basis.startsWith('munich'), compared.warnings),
    ...others.map(([basis]) =>
      checkThis(
        `${BASES[basis as Basis]}, which is shown for comparison, gives a negative ultimate.`,
        BASES[basis as Basis],
      ),
    ),
  ];
}

export function selectUltimates(
  paid: ChainLadder,
  incurred: ChainLadder | undefined,
  choices: Choices,
  textbook: Textbook,
): Selection {
  const { labels } = paid.losses;
  const { premium, method, blend } = choices;
  const perOrigin = `must have ${labels.length} entries, one for each origin`;
  if (premium && premium.length !== labels.length) refuse(['premium'], perOrigin);
  if (Array.isArray(method.lossRatio) && method.lossRatio.length !== labels.length)
    refuse(['method', 'lossRatio'], perOrigin);
  if (method.onLevel && method.onLevel.length !== labels.length) refuse(['method', 'onLevel'], perOrigin);
  const compared = compareMethods(paid, incurred, choices);
  Object.assign(compared.methods, textbook.methods);
  Object.assign(compared.unavailable, textbook.unavailable);
  const ultimates = [...(compared.methods[method.name] as number[])];
  blend.forEach(({ origin, weights, ultimate, path }, k) => {
    if (origin >= labels.length) refuse([...path, 'origin'], `there is no origin at index ${origin}`);
    if (blend.findIndex((other) => other.origin === origin) < k)
      refuse([...path, 'origin'], 'this origin is blended twice');
    if ((weights === undefined) === (ultimate === undefined))
      refuse([...path, 'weights'], `give origin ${labels[origin]} either weights or an ultimate`);
    if (ultimate !== undefined) return void (ultimates[origin] = ultimate);
    const entries = Object.entries(weights ?? {}).filter(([, weight]) => weight > 0) as [Basis, number][];
    checkSumsToOne(
      entries.map(([, weight]) => weight),
      [...path, 'weights'],
      `the weights of origin ${labels[origin]}`,
    );
    ultimates[origin] = sumBy(entries, ([basis, weight]) => {
      const why =
        compared.unavailable[basis] ??
        (basis.startsWith('munich') && incurred?.losses.labels.includes(labels[origin])
          ? `diverges for origin ${labels[origin]}: weigh another method`
          : `needs incurred amounts for origin ${labels[origin]}`);
      return (
        weight * (compared.methods[basis]?.[origin] ?? refuse([...path, 'weights', basis], `${BASES[basis]} ${why}`))
      );
    });
  });
  return { ...compared, ultimates, warnings: selectionWarnings(labels, choices, compared, ultimates) };
}
