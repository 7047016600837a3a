import type { Pack, ReportFormat } from './pack.ts';

/** Each writer's libraries are slow to load, so only the one asked for is. */
export async function writeReport(pack: Pack, format: ReportFormat): Promise<Uint8Array> {
  if (format === 'pdf') return (await import('./pdf.ts')).pdfReport(pack);
  if (format === 'xlsx') return (await import('./excel.ts')).excelReport(pack);
  return new TextEncoder().encode((await import('./html.ts')).htmlReport(pack));
}
