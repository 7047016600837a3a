import { getVersion } from '#db/items.ts';
import { reviewsOf, setsStatus } from '#db/reviews.ts';
import { type Source, sourcesOf } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { InputError, type Issue } from '#engine/foundation/documents/input-error.ts';
import { settled, type Warning } from '#engine/foundation/documents/warning.ts';
import { amountLabel, type Figure, type Section, withCurrency } from '#engine/foundation/exhibits/exhibit.ts';
import { UNIT_SIZES } from '#engine/foundation/exhibits/units.ts';
import { typedPhrases } from '#engine/foundation/exhibits/wording.ts';
import { CloseExhibits } from '#engine/subjects/close/exhibits.ts';
import type { SideName } from '#engine/subjects/close/schema.ts';
import { placesIn } from '../workspace/refusals.ts';
import { signedRun } from '../workspace/snapshot.ts';
import { reviewItemOf, storedClose } from './company.ts';
import { lineReviews } from './queries.ts';
import { standingClose } from './standing.ts';

/** More issues than the window lists. */
const PLACED = 20;

/** What the window shows of a close. */
export interface CloseView {
  signed?: { run: number; user: string; time: string; comment: string; editedSince: boolean };
  /** Why there are no figures. */
  issues: (Issue & { place?: string })[];
  company?: string;
  lines: { name: string; review?: number; queries: number; isAgreed: boolean }[];
  /** The headline, the chosen side's table of lines, and the chart of lines. */
  summary?: Section;
  details: Section[];
  warnings: Warning[];
  /** The user's own words among them, which keep their figures as typed. */
  typed: string[];
}

function signatureOf(store: Store, item: number): CloseView['signed'] {
  const run = signedRun(store, item);
  const signature = run && reviewsOf(store, run.id).findLast(({ sets }) => setsStatus(sets));
  if (!signature) return undefined;
  const { user, time, comment } = signature;
  // The company changes with every new file, and is no part of the figures.
  const isEdited = (source: Source): boolean => {
    const then = 'item' in source && getVersion(store, source.item, source.version);
    return then && then.kind !== 'company' && then.content !== getVersion(store, then.item).content;
  };
  return { run: run.id, user, time, comment, editedSince: sourcesOf(run).some(isEdited) };
}

export async function closeView(store: Store, item: number, side: SideName): Promise<CloseView> {
  const stored = storedClose(store, item).lines;
  const reviews = new Map(stored.map((line) => [line.name, reviewItemOf(line, side === 'ceded' ? 'ceded' : 'gross')]));
  try {
    const standing = await standingClose(store, item);
    const { input, close } = standing;
    const exhibits = new CloseExhibits(close, input.unit);
    const labelled = (section: Section): Section => withCurrency(section, amountLabel(input));
    return {
      signed: signatureOf(store, item),
      issues: [],
      company: input.company,
      lines: lineReviews(store, item, standing).map(({ line, queries, isAgreed }) => ({
        name: line,
        review: reviews.get(line),
        queries,
        isAgreed,
      })),
      summary: labelled(exhibits.summary(side)),
      details: exhibits.details(side).map(labelled),
      warnings: settled(close.warnings, input.acknowledged),
      typed: typedPhrases(input),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const lines = stored.map(({ name }) => ({ name, review: reviews.get(name), queries: 0, isAgreed: false }));
    const place = placesIn(store, item);
    const issues = error.issues.map((issue, k) => ({ ...issue, place: k < PLACED ? place(issue.path) : undefined }));
    return { issues, lines, details: [], warnings: [], typed: [] };
  }
}

/** Null while the close has no figures. */
export async function closeTotal(store: Store, item: number): Promise<Figure | null> {
  try {
    const { input, close } = await standingClose(store, item);
    const value = close.total.gross.reserve / UNIT_SIZES[input.unit ?? 'units'];
    return { label: `Gross reserve ${amountLabel(input)}`.trim(), value, format: 'amount' };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
