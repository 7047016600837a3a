import { refuse } from '#engine/foundation/documents/input-error.ts';
import { proposeLong, proposeLongRange, refuseClaimOptions } from './long-proposal.ts';
import { tableHeadings, whatWasSeen } from './seen.ts';
import { ALL_SHEETS, openSheet, type Request, sheetsToWeigh, whichSheet } from './sheets/open-sheet.ts';
import { type ImportOptions, Question } from './sheets/options.ts';
import { rangeOf } from './sheets/range.ts';
import { emptyTrace, type Proposal, type Reading, Reconciliation } from './sheets/reading.ts';
import { readEach } from './sheets/several.ts';
import { firstRows, type Sheet, type Source } from './sheets/sheet.ts';
import { credible, isConvincing, reasonsFor, strongest, type Weighed } from './sheets/weighing.ts';
import { hasRoomForTriangle, standsAlone } from './wide/evidence.ts';
import { proposeRange } from './wide/marked.ts';
import { withPlainLabels } from './wide/plain-labels.ts';
import { candidatesOn, proposeWide } from './wide/wide.ts';

/** Beside a convincing long table, a wide triangle is looked for only this far down. */
const ROWS_BESIDE_TABLE = 60;

/** The readings of one sheet that are worth asking about: one, or a long table and a wide triangle. */
interface Holding extends Weighed {
  sheet: Sheet;
  long?: Proposal;
  wide?: Proposal;
}

function holdingOf(sheet: Sheet, options: ImportOptions): Holding {
  const [range, { layout }] = [rangeOf(options), options];
  const wantsWide = layout === 'wide' || layout === 'transposed';
  const [long] = wantsWide ? [] : range ? proposeLongRange(sheet, options, range) : proposeLong(sheet, options);
  const isLong = long !== undefined && isConvincing(long);
  const proposeBlocks = (): Proposal[] => {
    const plain = {
      ...withPlainLabels(isLong ? firstRows(sheet, ROWS_BESIDE_TABLE) : sheet),
      complete: sheet.complete,
    };
    if (range) return proposeRange(plain, options, range);
    return proposeWide(
      plain,
      options,
      candidatesOn(plain, options).filter((block) => !isLong || standsAlone(plain, block)),
    );
  };
  const isSettled =
    (layout && !wantsWide) ||
    (isLong && (range || options.columns?.origin || options.columns?.development || !hasRoomForTriangle(sheet)));
  const [wide] = isSettled ? [] : proposeBlocks();
  const worthy = credible([long, wide].filter((own) => own !== undefined));
  // A triangle wins a tie with the table of its results.
  const kept = worthy.every(isConvincing) ? worthy : worthy.slice(-1);
  return {
    sheet,
    long: kept.find((own) => own === long),
    wide: kept.find((own) => own === wide),
    evidence: strongest(kept)?.evidence ?? [],
  };
}

export const triangleHoldings = (source: Source, options: ImportOptions): Holding[] =>
  credible(sheetsToWeigh(source, options).map((sheet) => holdingOf(sheet, options)));

function readHolding({ sheet, long, wide }: Holding, request: Request): Reading {
  const context = openSheet(sheet, request);
  if (long && wide)
    throw new Question('layout', 'The sheet holds both a long table and a triangle.', [
      { label: 'The long table', value: 'long' },
      { label: 'The triangle', value: 'wide' },
    ]);
  const proposal = (long ?? wide) as Proposal;
  if (wide) refuseClaimOptions(request.options);
  request.trace.reasons.push(...reasonsFor(proposal));
  const reading = proposal.read({ ...context, sheet: proposal.sheet });
  if (reading.triangles.length === 0) refuse([], 'the table is empty: it has labels but no amounts');
  return reading;
}

/** Each sheet is a measure or a line, and so a folder if it holds several triangles. */
function readAll(holdings: Holding[], request: Request): Reading {
  const notes: string[] = [];
  const parts = holdings.map((holding) => ({ holding, label: holding.sheet.name, value: holding.sheet.name }));
  const sheets = readEach({ ...request, notes }, 'sheet', parts, ({ holding }) =>
    readHolding(
      holding,
      holding === holdings[0] ? request : { ...request, trace: { ...emptyTrace(), found: { ...request.trace.found } } },
    ),
  );
  request.trace.found.sheet = ALL_SHEETS;
  const reconciliation = new Reconciliation(sheets[0].outcome.reconciliation.unit);
  const isMeasure = (name: string): boolean => /paid|incurred|reported|count/i.test(name);
  const triangles = sheets.flatMap(({ label, outcome }) => {
    reconciliation.add(outcome.reconciliation);
    return outcome.triangles.map(({ name, folder, triangle }) => ({
      ...(outcome.triangles.length === 1
        ? { name: label, folder: '' }
        : folder
          ? { name: `${label} · ${name}`, folder }
          : isMeasure(name)
            ? { name: label, folder: name }
            : { name, folder: label }),
      triangle: notes.length ? { ...triangle, notes: [...(triangle.notes ?? []), ...notes] } : triangle,
    }));
  });
  return { triangles, reconciliation };
}

function refuseSheets(sheets: Sheet[], request: Request): never {
  const { options, trace } = request;
  openSheet(sheets[0], request);
  trace.headings = tableHeadings(sheets[0]);
  if (options.layout === 'long' || options.layout === 'transactions')
    refuse([], 'no row of headings was found: a long table needs one, with origin, development and amount columns');
  return refuse(
    [],
    `no triangle was found. ${whatWasSeen(sheets)} Expected origins down the side and ages along the top, or a long table with origin, development and amount columns. If it is there, point at it with "range" (--range)`,
  );
}

/** The one reader of triangles, for files, pastes and the command line alike. */
export function readTriangles(
  source: Source,
  request: Request,
  holdings = triangleHoldings(source, request.options),
): Reading {
  const { options, trace, many } = request;
  if (options.part && !options.threshold) refuse([], `give the threshold that tells which claims are ${options.part}`);
  if (holdings.length === 0) refuseSheets(sheetsToWeigh(source, options), request);
  if (holdings.length > 1 && !(many && options.sheet === ALL_SHEETS)) {
    trace.sheet = holdings[0].sheet;
    throw whichSheet(
      holdings.map(({ sheet }) => sheet),
      'triangles',
      many ? [{ label: 'All of them', value: ALL_SHEETS }] : [],
    );
  }
  const reading = holdings.length > 1 ? readAll(holdings, request) : readHolding(holdings[0], request);
  const {
    incremental = false,
    originGrain,
    developmentGrain,
    valuationDate,
    yearEndMonth,
  } = reading.triangles[0].triangle;
  Object.assign(trace.found, { incremental, originGrain, developmentGrain, valuationDate, yearEndMonth });
  return reading;
}
