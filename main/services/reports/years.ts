import { kindTitle, loadAnalysis } from '#engine/catalogue.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import type { Decimal } from '#engine/foundation/notation/numbers.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import type { Years } from '#engine/foundation/simulation/years.ts';
import type { RunDetail } from '../workspace/history.ts';

/** About 150 MB, for a file that is held whole. */
const MOST_FIGURES = 8_000_000;
const PIECE = 1 << 20;
/** Without it, Excel does not read the names as UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

export type Exported = Pick<RunDetail, 'id' | 'kind' | 'input' | 'corrections'>;

export async function yearsOfRun({ id, kind, input, corrections }: Exported, runner: Runner): Promise<Years> {
  const analysis = await loadAnalysis(kind);
  if (!analysis.years)
    refuse(
      [],
      `Run ${id} (${kindTitle(kind)}) is not a simulation of one year of a portfolio, so it has no years to export.`,
    );
  if (corrections?.length)
    refuse(
      [],
      `The engine has been corrected since run ${id}, so its years may not come out the same. Run it again, and export that run.`,
    );
  return analysis.years(parse(analysis.schema, input), runner);
}

/** A spreadsheet would run a formula at the start, or after a separator that it takes for its own. */
function asText(heading: string): string {
  return `"${heading.replace(/(^|[,;\t\r\n])(?=[\s"]*[=+\-@])/g, "$1'").replaceAll('"', '""')}"`;
}

/** In pieces, and in full precision. A decimal comma goes with semicolons. */
export function* csvOf(years: Years, decimal: Decimal = '.'): Generator<string> {
  const separator = decimal === ',' ? ';' : ',';
  let piece = `${BYTE_ORDER_MARK}${years.headings.map(asText).join(separator)}\r\n`;
  for (const row of years.rows()) {
    if (!row.every(Number.isFinite)) throw new Error('A simulated year has no finite value.');
    piece += `${row.join(separator).replaceAll('.', decimal)}\r\n`;
    if (piece.length < PIECE) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

export async function yearsFile(run: Exported, decimal: Decimal, runner: Runner): Promise<Uint8Array> {
  const years = await yearsOfRun(run, runner);
  const figures = years.count * years.headings.length;
  if (figures > MOST_FIGURES)
    refuse(
      [],
      `These years are ${amountText(figures)} figures, and the window saves up to ${amountText(MOST_FIGURES)}. “ballast years ${run.id} --out years.csv” has no such limit.`,
    );
  return Buffer.concat(Array.from(csvOf(years, decimal), (piece) => Buffer.from(piece)));
}
