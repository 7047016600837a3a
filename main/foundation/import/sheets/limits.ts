import { refuse } from '#engine/foundation/documents/input-error.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { MAX_PERIODS } from '#engine/foundation/notation/calendar.ts';

const MB = 2 ** 20;

/** Just under the longest string that the runtime can hold. The largest import, as JSON, is smaller. */
export const LARGEST_DOCUMENT = 500 * MB;

const LIMITS = {
  fileBytes: { most: 4096 * MB, name: 'a text file', unit: 'MB' },
  documentBytes: { most: LARGEST_DOCUMENT, name: 'a JSON document or a request', unit: 'MB' },
  archiveBytes: { most: LARGEST_DOCUMENT, name: 'an archive', unit: 'MB' },
  workbookBytes: { most: 100 * MB, name: 'a workbook', unit: 'MB' },
  unpackedBytes: { most: 400 * MB, name: 'an unpacked file', unit: 'MB' },
  rowBytes: { most: 4 * MB, name: 'one row', unit: 'MB' },
  columns: { most: 2000, name: 'a table', unit: 'columns' },
  transactions: { most: 50_000_000, name: 'a loss run', unit: 'rows' },
  rows: { most: 2_000_000, name: 'a table other than a loss run', unit: 'rows' },
  figures: { most: 40_000_000, name: 'a table other than a loss run', unit: 'cells that are read' },
  heldRows: { most: 5_000_000, name: 'running totals, or the claims that reach a cap or threshold', unit: 'rows' },
  sums: { most: 5_000_000, name: 'a loss run', unit: 'sums by segment, origin and month' },
  matrix: { most: 2000, name: 'a matrix', unit: 'rows' },
  periods: { most: MAX_PERIODS, name: 'a triangle', unit: 'origins or ages' },
  triangles: { most: 20_000, name: 'one import', unit: 'triangles' },
  cells: { most: 20_000_000, name: 'one import', unit: 'triangle cells' },
} as const;

export function refuseSize(limit: keyof typeof LIMITS): never {
  const { most, name, unit } = LIMITS[limit];
  refuse([], `too large: the limit for ${name} is ${amountText(unit === 'MB' ? most / MB : most)} ${unit}`);
}

export function checkLimit(limit: keyof typeof LIMITS, size: number): void {
  if (size > LIMITS[limit].most) refuseSize(limit);
}
