import { saveItem } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { type JsonObject, listOf, valueAt } from '#engine/foundation/documents/json.ts';
import { segmentCorrelation } from '#engine/foundation/segments/segments.ts';
import type { Book, Books } from '#engine/subjects/close/books.ts';
import { type PlanInput, USUAL_STRESSES } from '#engine/subjects/decisions/plan/schema.ts';
import { historyOf, type Proposal } from '#engine/subjects/decisions/reinsurance/history.ts';
import type { ReinsuranceInput } from '#engine/subjects/decisions/reinsurance/schema.ts';
import type { SolvencyInput } from '#engine/subjects/solvency/position/schema.ts';
import type { LineInput } from '#engine/subjects/underwriting/lines/schema.ts';
import type { Strategy, Treaty } from '#engine/subjects/underwriting/treaties/schema.ts';
import { follow } from '../workspace/links.ts';
import { contentOf } from './company.ts';
import { addPart, partOf } from './parts.ts';

const EXPIRING = 'Expiring';

/** Only the shares: a layer needs the line's large claims or events, which a close does not have. */
function expiringOf(books: Book[], { terms = [] }: Partial<SolvencyInput>): Strategy {
  const treaties = books.flatMap(({ name, cededShare }): Treaty[] => {
    const { cededClaims = cededShare ?? 0, commission = 0 } = terms.find((own) => own.name === name) ?? {};
    const retention = Number((1 - cededClaims).toFixed(3));
    return retention >= 0 && retention < 1
      ? [{ type: 'quota-share', line: name, retention, commission: { type: 'fixed', rate: commission } }]
      : [];
  });
  return { name: EXPIRING, treaties };
}

/** What was chosen at the prior close is now in force. */
function programmesOf({ strategies, chosen, expiring }: Partial<ReinsuranceInput>): JsonObject | undefined {
  const treaties = listOf(strategies).find((own) => valueAt(own, ['name']) === (chosen ?? expiring));
  return treaties ? { strategies: [{ ...treaties, name: EXPIRING }], expiring: EXPIRING } : undefined;
}

/** A line keeps its model and what was typed. It takes the new premium, and new proposals where it had taken the old. */
export function carried(known: LineInput, proposed: Proposal, before?: Proposal): LineInput {
  const renewed = (key: 'lossRatio' | 'volatility'): number | undefined =>
    known[key] !== undefined && known[key] === before?.[key] ? (proposed[key] ?? known[key]) : known[key];
  return {
    ...known,
    premium: known.premium && (proposed.premium ?? known.premium),
    lossRatio: renewed('lossRatio'),
    volatility: renewed('volatility'),
  };
}

/** Gives a close its reinsurance decision: lines from its history, and what the prior close's decision can lend. */
export async function startReinsurance(store: Store, item: number): Promise<number> {
  const { close, earlier, before } = partOf<ReinsuranceInput>(store, item, 'reinsurance');
  if (close.parts.reinsurance) return close.parts.reinsurance;
  const booksOf = async (fromItem: number): Promise<Book[]> =>
    ((await follow(store, { fromItem, path: 'result.books' })).value as Books).lines;
  const [books, priorBooks] = [await booksOf(item), earlier ? await booksOf(earlier.item) : []];
  const { solvency } = close.parts;
  const position = (solvency ? contentOf(store, solvency) : {}) as Partial<SolvencyInput>;
  const lines = books.flatMap((book): Partial<LineInput>[] => {
    const history = historyOf(book, position.premiums?.find(({ name }) => name === book.name)?.nextYear);
    const segment = position.terms?.find(({ name }) => name === book.name)?.segment ?? book.segment;
    const known = (listOf(before.lines) as LineInput[]).find(({ name }) => name === book.name);
    if (history.premium === 0) return [];
    const prior = priorBooks.find(({ name }) => name === book.name);
    return known ? [carried(known, history, prior && historyOf(prior))] : [{ ...history, segment }];
  });
  const segments = lines.flatMap(({ segment }) => segment ?? []);
  const isSame =
    listOf(before.lines).length === lines.length &&
    lines.every(({ name }, l) => valueAt(before.lines, [l, 'name']) === name);
  const dependence =
    segments.length === lines.length ? { copula: 'gaussian', correlation: segmentCorrelation(segments) } : undefined;
  const { events, costOfCapital, keptCovers, simulations, seed } = before;
  return addPart(store, close, 'Reinsurance', {
    kind: 'reinsurance',
    lines,
    dependence: isSame ? before.dependence : dependence,
    ...(programmesOf(before) ?? {
      strategies: [
        expiringOf(
          books.filter((book) => lines.some(({ name }) => name === book.name)),
          position,
        ),
      ],
      expiring: EXPIRING,
    }),
    ...{ events, costOfCapital, keptCovers, simulations, seed },
    solvency: solvency && { fromItem: solvency },
  });
}

/** What holds from one plan to the next. Its years move on, so what was typed for them does not. */
const CARRIED = [
  'years',
  'growth',
  'targetRatio',
  'taxRate',
  'payout',
  'holdsTarget',
  'otherExpenses',
  'reserveCorrelation',
  'stresses',
] as const;

/** Gives a close its plan, which follows its reinsurance decision and, through that, its solvency position. */
export async function startPlan(store: Store, item: number): Promise<number> {
  const { close, before } = partOf<PlanInput>(store, item, 'capital-plan');
  const { solvency, 'capital-plan': started } = close.parts;
  if (started) return started;
  if (!solvency) refuse([], 'The plan starts from the solvency ratio. Work that out first, under Solvency.');
  const reinsurance = await startReinsurance(store, item);
  const decision = contentOf(store, reinsurance) as JsonObject;
  if (!decision.solvency) saveItem(store, reinsurance, { content: { ...decision, solvency: { fromItem: solvency } } });
  return addPart(store, close, 'Plan', {
    kind: 'capital-plan',
    reinsurance: { fromItem: reinsurance },
    ...Object.fromEntries(CARRIED.map((key) => [key, before[key]])),
    stresses: before.stresses ?? USUAL_STRESSES,
  });
}
