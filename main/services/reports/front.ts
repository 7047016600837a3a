import { kindTitle } from '#engine/catalogue.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountLabel, type Exhibit, type Figure, type Table } from '#engine/foundation/exhibits/exhibit.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { PARTS } from '../company/company.ts';
import { NOT_REVIEWED } from '../company/sign-off.ts';
import type { RunDetail } from '../workspace/history.ts';
import { caveatsOf } from './caveats.ts';
import type { Preset } from './choices.ts';
import type { Chapter, Front } from './pack.ts';
import { withoutCurrency } from './rounding.ts';
import { inheritedText } from './warnings.ts';

const NAMES: Record<Preset, string> = { board: 'Board report', actuarial: 'Actuarial report', audit: 'Audit report' };
const LISTED = 3;
const BRIEF = 220;
const CAVEATS = 8;
const COST = 'Net cost';

export function clipped(text: string, most = BRIEF): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > most
    ? `${line
        .slice(0, most)
        .replace(/ \S{0,20}$/, '')
        .toWellFormed()}…`
    : line;
}

function briefly(lines: string[], what: string, place: string, most = LISTED): string[] {
  const more = lines.length - most;
  const listed = lines.slice(0, most).map((line) => clipped(line));
  return more > 0 ? [...listed, `And ${more} more, of ${lines.length} ${what}. ${place}`] : listed;
}

/** Numbered as the marks on the figures cite them. */
function checksOf({ outdated, corrections, warnings }: RunDetail): string[] {
  return present([
    outdated && 'The inputs have changed since these figures were stored.',
    corrections.length > 0 && 'The engine has been corrected since these figures were stored.',
    ...warnings.map(({ level, acknowledged, text }, k) => level === 'check' && !acknowledged && `${k + 1}. ${text}`),
  ]);
}

/** The latest first. */
function reviewsOf({ reviews }: RunDetail): string[] {
  return reviews.toReversed().map(({ label, user, time, comment }) => {
    if (comment === NOT_REVIEWED) return comment;
    const act = label[0].toUpperCase() + label.slice(1);
    return `${act} by ${user}, ${dateText(time.slice(0, 10))}${comment ? `: ${comment}` : '.'}`;
  });
}

/** The total's row of the table by line, which stands under the bars of the same steps. */
function totalSteps({ columns, total = [] }: Table): Table {
  return { type: 'table', title: 'From opening to closing', columns: columns.slice(1), rows: [total.slice(1)] };
}

/** A close, followed by what hangs from it. */
export function isQuarter([first, ...parts]: RunDetail[]): boolean {
  const isOfClose = ({ result }: RunDetail): boolean =>
    valueAt(result, ['valuationDate']) === first.input.valuationDate;
  return first.kind === 'close' && parts.every((run) => PARTS.some((part) => part === run.kind) && isOfClose(run));
}

/** What the first page shows, which the pages after it need not repeat. */
export function leadingExhibits([{ run, sections }, ...parts]: Chapter[]): { shown: Exhibit[]; taken: Exhibit[] } {
  const first = sections.at(0)?.exhibits ?? [];
  const of = <Type extends Exhibit['type']>(type: Type, exhibits: Exhibit[]) =>
    exhibits.find((exhibit): exhibit is Exhibit & { type: Type } => exhibit.type === type);
  const headline = of('headline', first);
  if (run.kind !== 'close') {
    const taken = present([headline, of('chart', first), of('table', first)]);
    return { shown: taken, taken };
  }
  const figures = headline && withoutCurrency(headline, amountLabel(run.input));
  const figuresOf = (kind: string): Figure[] =>
    of('headline', parts.find((part) => part.run.kind === kind)?.sections[0].exhibits ?? [])?.figures ?? [];
  const isDecided = parts.some((part) => part.run.kind === 'reinsurance' && part.run.input.chosen !== undefined);
  const decided = figuresOf('reinsurance').filter(({ label }, k, all) =>
    all.some((own) => own.label.startsWith(COST)) ? k === 0 || label.startsWith(COST) : k < 2,
  );
  const ratios = [figuresOf('solvency'), [...(isDecided ? decided : []), ...figuresOf('capital-plan').slice(0, 2)]]
    .filter(({ length }) => length > 0)
    .map((own) => withoutCurrency({ type: 'headline', figures: own }, amountLabel(run.input)));
  const movement = sections.find(({ title }) => title === 'Movement')?.exhibits ?? [];
  const [chart, byLine, lines] = [of('chart', movement), of('table', movement), of('table', first)];
  if (!chart || !byLine) return { shown: present([figures, ...ratios, lines]), taken: present([headline, lines]) };
  const titled = { ...chart, title: `Movement of the gross reserve ${chart.title.replace(/^From/, 'from')}` };
  return { shown: present([figures, ...ratios, titled, totalSteps(byLine)]), taken: present([headline, chart]) };
}

/** `whole` is the runs with their notes, which a board's numbering of the checks drops. */
export function frontOf(runs: RunDetail[], preset: Preset, exhibits: Exhibit[], company?: string, whole = runs): Front {
  const [{ id, kind, input, engine, hash }] = runs;
  const single = runs.length === 1;
  const each = (linesOf: (run: RunDetail) => string[]): string[] =>
    runs.flatMap((run) => linesOf(run).map((line) => (single ? line : `${run.name}: ${line}`)));
  const place = `${preset === 'board' ? 'The Actuarial' : 'This'} report lists them all, at the head of ${single ? 'its first' : 'each'} chapter.`;
  const close = isQuarter(runs);
  // What a part of the quarter inherits or repeats stands under the run that it comes from.
  const checks = each(checksOf).filter((line, _, all) => {
    const text = /^[^:]*: \d+\. (.*)/s.exec(line)?.[1];
    const said = close && text && (inheritedText(text) ?? text);
    return !said || all.find((other) => other.endsWith(said)) === line;
  });
  // The parts of a quarter share one position, so each of its caveats is said once.
  const caveats = whole.flatMap((run) =>
    caveatsOf(run).map((line, k) => (single || close || k > 0 ? line : `${run.name}: ${line}`)),
  );
  const owner = runs.map((run) => run.input.company).find((name) => typeof name === 'string') ?? company;
  return {
    company: owner && clipped(owner, 100),
    particulars: present([
      NAMES[preset],
      single && !close && kindTitle(kind),
      (single || close) && typeof input.valuationDate === 'string' && `Valuation date ${dateText(input.valuationDate)}`,
      close && amountLabel(input) && `Amounts in ${amountLabel(input)}`,
    ]).join('  ·  '),
    draft: runs.some(({ status }) => status !== 'signed-off'),
    exhibits,
    caveats: briefly(close ? [...new Set(caveats)] : caveats, 'caveats', place, CAVEATS).join(' '),
    checks: briefly(checks, 'open checks', place),
    reviews: briefly(each(reviewsOf), 'reviews', place),
    basis: present([
      close && input.prior !== undefined && 'A positive change or development adds to the reserve.',
      close && 'Totals are of unrounded amounts.',
      preset !== 'audit' &&
        runs.some(({ seed }) => seed !== null) &&
        'Simulated figures are rounded to the digits that their sampling error supports.',
    ]).join(' '),
    stamp: single
      ? `Run ${id}, ${hash.slice(0, 12)}, Ballast ${engine}`
      : clipped(`Runs ${runs.map((run) => run.id).join(', ')}`, 100),
  };
}
