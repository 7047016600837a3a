import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { areaText } from '#engine/foundation/notation/areas.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { assemble } from '../calendar/assemble.ts';
import { gridOf, verdictsOn } from '../calendar/movements.ts';
import { roughReader } from '../sheets/conventions.ts';
import { checkLimit } from '../sheets/limits.ts';
import { type ImportOptions, Question } from '../sheets/options.ts';
import { type Context, type Proposal, type Reading, Reconciliation } from '../sheets/reading.ts';
import { readEach } from '../sheets/several.ts';
import { keyOf, type Sheet } from '../sheets/sheet.ts';
import { credible, isConvincing, pointsOf, sign, strongest } from '../sheets/weighing.ts';
import { areaOf, type Block, captionsOf } from './block.ts';
import { findBlocks } from './blocks.ts';
import { type Candidate, candidateOf, isWorkedFrom, type RoughReader } from './evidence.ts';
import { placeBlock } from './placing.ts';

/** Comparing every pair of blocks is for working sheets, not for stacks of many segments. */
const MOST_COMPARED = 30;

/** The blocks of a sheet whose labels are already plain, each with its evidence. */
export function candidatesOn(sheet: Sheet, { decimal, headerRow }: ImportOptions): Candidate[] {
  const rough = roughReader(sheet, decimal);
  const weighed = new Map<Block, Candidate>();
  const weigh = (block: Block): Candidate => {
    if (!weighed.has(block)) weighed.set(block, candidateOf(sheet, block, rough));
    return weighed.get(block) as Candidate;
  };
  const holds = (block: Block): boolean =>
    block.header !== undefined &&
    (weigh(block).holdsRatios ? block.columns.length > 1 : credible([weigh(block)]).length > 0);
  return findBlocks(sheet, holds, headerRow).map(weigh);
}

const matches = ({ segment }: Block, { where = {} }: ImportOptions): boolean =>
  Object.entries(where).every(([heading, value]) =>
    Object.entries(segment).some(([key, own]) => keyOf(key) === keyOf(heading) && keyOf(own) === keyOf(value)),
  );

function readWide(context: Context, all: Candidate[], rough: RoughReader): Reading {
  const { sheet, options, trace, many } = context;
  if (!sheet.complete)
    refuse([], 'too large: the limit for a text file of wide triangles is 8 MB and 500,000 rows; use a long table');
  const named = all.map((block, k) => ({
    block,
    value: k + 1,
    label: block.title || `Triangle at ${columnLetters(block.columns[0])}${(block.header ?? block.rows[0]) + 1}`,
  }));
  const titles = named.map(({ label }) => label);
  trace.blocks = all.length > 1 ? titles : [];
  const repeated =
    options.block === undefined && all.length <= MOST_COMPARED
      ? all.filter((block) => all.some((source) => isWorkedFrom(block, source)))
      : [];
  if (repeated.length)
    trace.reasons.push(
      `the same amounts are worked on at ${listText(repeated.map((block) => areaText(areaOf(block))))}`,
    );
  const chosen = named.filter(
    ({ block, value, label }) =>
      matches(block, options) &&
      !repeated.includes(block) &&
      (options.block === undefined || String(options.block) === String(value) || keyOf(options.block) === keyOf(label)),
  );
  if (chosen.length === 0)
    refuse([], `no triangle matches; the sheet has ${listText(titles.map((title) => `"${title}"`))}`);
  if (chosen.length > 1 && !many)
    throw new Question(
      'block',
      `The sheet holds ${chosen.length} triangles: ${listText(chosen.map(({ label }) => label))}.`,
      chosen.map(({ label, value }) => ({ label, value })),
    );
  checkLimit('triangles', chosen.length);

  const placed = readEach(context, 'block', chosen, ({ block }) => placeBlock(context, block, rough));
  const verdicts = verdictsOn(
    context,
    placed.map(({ label, block, outcome }) => ({
      name: label,
      captions: captionsOf(sheet, block),
      grids: [gridOf(outcome.amounts, outcome.axes)],
    })),
  );
  const reconciliation = new Reconciliation('cells');
  const triangles = readEach(
    context,
    'block',
    placed.map(({ outcome, ...own }, k) => ({ ...own, ...outcome, verdict: verdicts[k] })),
    ({ axes, amounts, book, premium, notes, verdict }) => {
      const triangle = assemble(context, axes, amounts, book, {
        incremental: verdict.incremental,
        premium,
        notes: [...notes, ...verdict.notes],
      });
      reconciliation.add(book);
      return triangle;
    },
  );
  return {
    triangles: triangles.map(({ label, block, outcome }) => ({
      name: all.length > 1 ? label : block.title,
      folder: '',
      triangle: outcome,
    })),
    reconciliation,
  };
}

/** `vouched` is for blocks that the user has pointed at, which need no evidence. */
export function proposeWide(
  sheet: Sheet,
  options: ImportOptions,
  candidates: Candidate[],
  vouched = false,
): Proposal[] {
  const best = strongest(candidates.filter(({ holdsRatios }) => vouched || !holdsRatios));
  if (!best) return [];
  const isAsked = vouched || options.layout !== undefined || (options.headerRow !== undefined && pointsOf(best) > 0);
  const blocks = credible(candidates).length ? credible(candidates) : [best];
  const evidence = [...best.evidence, ...sign(isAsked && !isConvincing(best), 20, 'you have said where it is')];
  return [{ sheet, evidence, read: (context) => readWide(context, blocks, roughReader(sheet, options.decimal)) }];
}
