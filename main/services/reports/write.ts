import { reworded, wordingOf } from '#engine/foundation/exhibits/wording.ts';
import { abridged, type Capacity } from './abridge.ts';
import type { ReportFormat } from './choices.ts';
import type { Pack } from './pack.ts';

const IN_WINDOW = 'For the rest, open the run in Ballast.';
const IN_EXCEL = 'For the rest, see the Excel report of this run, or open the run in Ballast.';

/** A PDF prints a matrix of 100 lines whole, and the other two the largest triangle's review. */
const CAPACITIES: Record<ReportFormat, Capacity> = {
  pdf: { columns: 102, cells: 50_000, points: [2500, 60_000], elsewhere: IN_EXCEL },
  xlsx: { columns: Infinity, cells: 1_000_000, points: [10_000, 40_000], elsewhere: IN_WINDOW },
  html: { columns: Infinity, cells: 2_000_000, points: [10_000, 200_000], elsewhere: IN_WINDOW },
};

/** A close's own tables do not give way to those of its lines, however many they are. */
function fitting(pack: Pack, capacity: Capacity): Pack {
  const [own, lines] = [false, true].map((isLine) =>
    abridged({ ...pack, chapters: pack.chapters.filter((chapter) => Boolean(chapter.isLine) === isLine) }, capacity),
  );
  const [nextOwn, nextLine] = [own, lines].map(({ chapters }) => chapters.values());
  return { ...own, chapters: pack.chapters.flatMap(({ isLine }) => (isLine ? nextLine : nextOwn).next().value ?? []) };
}

/** Sentences take the number format of the tables beside them. */
function inLocale(pack: Pack): Pack {
  const wording = wordingOf(
    pack.locale,
    pack.chapters.map(({ run }) => [run.name, run.input]),
  );
  const chapters = pack.chapters.map(({ run, facts, sections, ...chapter }) => ({
    ...chapter,
    run: { ...run, warnings: reworded(run.warnings, wording) },
    facts: facts.map(([name, text]): [string, string] => [name, name === 'Method' ? wording(text) : text]),
    sections: reworded(sections, wording),
  }));
  if (!pack.front) return { ...pack, chapters };
  const { exhibits, checks, basis } = pack.front;
  return { ...pack, chapters, front: { ...pack.front, ...reworded({ exhibits, checks, basis }, wording) } };
}

/** Each writer's libraries are slow to load, so only the one asked for is. */
export async function writeReport(whole: Pack, format: ReportFormat): Promise<Uint8Array> {
  const cut = fitting(whole, CAPACITIES[format]);
  // Programs find the plain workbook's figures by their headings.
  const pack = format === 'xlsx' && !whole.preset ? cut : inLocale(cut);
  if (format === 'pdf') return (await import('./pdf.ts')).pdfReport(pack);
  if (format === 'xlsx') return (await import('./excel.ts')).excelReport(pack);
  return new TextEncoder().encode((await import('./html.ts')).htmlReport(pack));
}
