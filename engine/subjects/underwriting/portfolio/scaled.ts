import type { EventRow } from './schema.ts';

export function scaledEvent(row: EventRow, factor: number): EventRow {
  return { ...row, loss: row.loss * factor, ...(row.sd && { sd: row.sd * factor }) };
}
