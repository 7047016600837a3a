import type { Workbook, Worksheet } from 'exceljs';
import { present } from '#engine/foundation/exhibits/build.ts';
import type { Exhibit, Section } from '#engine/foundation/exhibits/exhibit.ts';
import { MAX_PERIODS } from '#engine/foundation/notation/calendar.ts';
import { shapeOf } from '#engine/foundation/triangle/shape.ts';
import type { Close } from '#engine/subjects/close/close.ts';
import type { CloseInput } from '#engine/subjects/close/schema.ts';
import type { Review } from '#engine/subjects/reserving/review/review.ts';
import type { ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import { omissionText } from './board.ts';
import { aroundCaveats } from './caveats.ts';
import { Charts } from './excel-charts.ts';
import { addLiveClose, type Rationing } from './excel-close.ts';
import { addLiveSelection } from './excel-selection.ts';
import { addHeadline, addNote, addSheet, addTable, addText, bytesOf } from './excel-sheets.ts';
import { type Chapter, type Front, type Pack, warningFacts } from './pack.ts';

const TITLE = { bold: true, size: 14, color: { argb: 'FF17406F' } };
/** Of all triangles that get formulas: as many as the largest has. */
const LIVE_CELLS = MAX_PERIODS * MAX_PERIODS;
const PROSE = { columns: 6, letters: 100, tallest: 409 };

/** Merged cells do not grow with their text. */
function addProse(sheet: Worksheet, text: string): void {
  for (const paragraph of text.split('\n').flatMap((own) => own.match(/.{1,2000}(?:\s|$)|.{1,2000}/gu) ?? '')) {
    const row = sheet.addRow([paragraph]);
    sheet.mergeCells(row.number, 1, row.number, PROSE.columns);
    row.getCell(1).alignment = { wrapText: true, vertical: 'top' };
    row.height = Math.min(PROSE.tallest, 15 * Math.max(1, Math.ceil(paragraph.length / PROSE.letters)));
  }
}

function addExhibits(sheet: Worksheet, exhibits: Exhibit[], charts: Charts): void {
  for (const exhibit of exhibits) {
    sheet.addRow([]);
    if (exhibit.type === 'headline') addHeadline(sheet, exhibit);
    else if (exhibit.type === 'chart') charts.place(sheet, exhibit);
    else {
      addText(sheet, [exhibit.title], { bold: true });
      addTable(sheet, exhibit);
    }
  }
}

function addSummary(sheet: Worksheet, pack: Pack, front: Front, charts: Charts): void {
  for (const name of present([front.company, pack.title])) addText(sheet, [name], TITLE);
  addText(sheet, [front.particulars]);
  addText(sheet, [front.draft ? 'DRAFT' : 'Signed off'], { bold: true });
  const [figures, rest] = aroundCaveats(front);
  addExhibits(sheet, figures, charts);
  if (front.caveats) addProse(sheet, front.caveats);
  addExhibits(sheet, rest, charts);
  addNote(sheet, front.basis);
  const passages = {
    Commentary: pack.commentary,
    'Check this': front.checks.join('\n'),
    Reviews: front.reviews.join('\n'),
  };
  for (const [heading, text] of Object.entries(passages).filter(([, own]) => own)) {
    sheet.addRow([]);
    addText(sheet, [heading], { bold: true });
    addProse(sheet, text);
  }
  sheet.addRow([]);
  for (const note of present([omissionText(pack), front.stamp])) addNote(sheet, note);
}

/** A line has one sheet, and a run that was asked for has one for each section. */
function addChapter(book: Workbook, chapter: Chapter, pack: Pack, prefix: string, charts: Charts): void {
  const { run, facts, sections, isLine } = chapter;
  const addSection = (sheet: Worksheet, { title, exhibits }: Section): void => {
    if (sheet.rowCount > 0) sheet.addRow([]);
    addText(sheet, [title], TITLE);
    addExhibits(sheet, exhibits, charts);
  };
  const about = pack.preset === 'board' ? undefined : addSheet(book, isLine || prefix ? prefix + run.name : 'About');
  if (about) {
    addText(about, [run.name], TITLE);
    for (const [name, value] of [...facts, ...warningFacts(run)]) addProse(about, `${name}: ${value}`);
  }
  for (const section of sections) addSection(isLine && about ? about : addSheet(book, prefix + section.title), section);
}

function rationing(): Rationing {
  let left = LIVE_CELLS;
  return ({ triangle, incurred }) => {
    const cells = (incurred ? 2 : 1) * triangle.values.length * shapeOf(triangle).width;
    // The first review always has its formulas, however large.
    if (cells > left && left < LIVE_CELLS) return false;
    left -= cells;
    return true;
  };
}

function addFormulas(book: Workbook, { run }: Chapter, pack: Pack, prefix: string, isLive: Rationing): void {
  if (run.kind === 'close') {
    const lines = pack.preset === 'board' ? () => false : isLive;
    addLiveClose(book, run.input as CloseInput, run.result as unknown as Close, prefix, lines);
  }
  if (run.kind !== 'reserve') return;
  const [sheet, input] = [addSheet(book, `${prefix}Reserve formulas`), run.input as ReserveInput];
  // A run of an older engine has no unexpired exposure.
  const { reserve, outstanding = reserve } = (run.result as unknown as { total: Partial<Review['total']> }).total;
  if (isLive(input)) addLiveSelection(sheet, input, run.name, outstanding ?? 0);
  else addText(sheet, ['The formulas are left out of so large a pack. The Excel report of this run alone has them.']);
}

export async function presetWorkbook(pack: Pack, front: Front): Promise<Uint8Array> {
  const [charts, isLive] = [new Charts(), rationing()];
  const asked = pack.chapters.filter(({ isLine }) => !isLine);
  const prefixOf = (chapter: Chapter): string =>
    asked.length > 1 && !chapter.isLine ? `${asked.indexOf(chapter) + 1} ` : '';
  const bytes = await bytesOf((book) => {
    addSummary(addSheet(book, 'Summary'), pack, front, charts);
    for (const chapter of pack.chapters) addChapter(book, chapter, pack, prefixOf(chapter), charts);
    if (pack.formulas) for (const chapter of asked) addFormulas(book, chapter, pack, prefixOf(chapter), isLive);
    charts.addData(book);
  });
  return charts.addedTo(bytes);
}
