import type ExcelJS from 'exceljs';
import { warningText } from '#engine/foundation/documents/warning.ts';
import { table as tableOf } from '#engine/foundation/exhibits/build.ts';
import type { Chart, Exhibit, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { MAX_PERIODS } from '#engine/foundation/notation/calendar.ts';
import { shapeOf } from '#engine/foundation/triangle/shape.ts';
import { ladderOf } from '#engine/subjects/reserving/chain-ladder.ts';
import type { ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import { fairShare } from './abridge.ts';
import { addLiveChainLadder } from './excel-chain-ladder.ts';
import { presetWorkbook } from './excel-preset.ts';
import { addHeadline, addSheet, addTable, addText, bytesOf } from './excel-sheets.ts';
import { type Chapter, hasCover, type Pack } from './pack.ts';

const TITLE = { bold: true, size: 14 };
/** Of all triangles that get formulas: as many as the largest has. */
const LIVE_CELLS = MAX_PERIODS * MAX_PERIODS;

const triangleCells = ({ triangle }: ReserveInput): number => triangle.values.length * shapeOf(triangle).width;

/** A workbook carries a chart's figures, for the reader's own charts. */
function chartTable({ title, x, y, series, note }: Chart): Table {
  const points = series
    .flatMap((own) => own.x.map((at, k) => ({ name: own.name, at, value: own.y[k], base: own.base?.[k] })))
    .filter(({ value }) => value !== null);
  return tableOf(
    `${title} (chart data)`,
    points,
    [
      ['Series', 'text', (point) => point.name],
      [x.label, x.format, (point) => point.at],
      series.some(({ base }) => base) && ['From', y.format, (point) => point.base ?? ''],
      [y.label, y.format, (point) => point.value],
    ],
    { note },
  );
}

function addExhibit(sheet: ExcelJS.Worksheet, exhibit: Exhibit): void {
  sheet.addRow([]);
  if (exhibit.type === 'headline') return addHeadline(sheet, exhibit);
  const table = exhibit.type === 'chart' ? chartTable(exhibit) : exhibit;
  addText(sheet, [table.title], { bold: true });
  addTable(sheet, table);
}

function addFacts(sheet: ExcelJS.Worksheet, title: string, facts: [string, string][]): void {
  addText(sheet, [title], TITLE);
  for (const fact of facts) addText(sheet, fact);
  sheet.getColumn(2).width = 110;
  sheet.eachRow(
    (row) => row.number > 1 && row.eachCell((cell) => (cell.alignment = { wrapText: true, vertical: 'top' })),
  );
}

function addChapter(
  workbook: ExcelJS.Workbook,
  { run, facts, sections }: Chapter,
  prefix: string,
  liveCells: number,
): void {
  const warnings = run.warnings.map(warningText);
  addFacts(addSheet(workbook, prefix ? prefix + run.name : 'About'), run.name, [
    ...facts,
    // A mark cites a warning by its place among these rows.
    ...(warnings.length ? warnings : ['None']).map((warning): [string, string] => ['Warning', warning]),
  ]);
  for (const { title, exhibits } of sections) {
    const sheet = addSheet(workbook, prefix + title);
    addText(sheet, [title], TITLE);
    for (const exhibit of exhibits.toSorted((a, b) => Number(a.type === 'chart') - Number(b.type === 'chart')))
      addExhibit(sheet, exhibit);
  }
  if (run.kind !== 'reserve') return;
  const sheet = addSheet(workbook, `${prefix}Chain-Ladder formulas`);
  const input = run.input as ReserveInput;
  if (triangleCells(input) <= liveCells) addLiveChainLadder(sheet, ladderOf(input));
  else addText(sheet, ['The formulas are left out of so large a pack. The Excel report of this run alone has them.']);
}

export function excelReport(pack: Pack): Promise<Uint8Array> {
  if (pack.front) return presetWorkbook(pack, pack.front);
  return bytesOf((workbook) => {
    const contents = pack.chapters.map(({ run }, k): [string, string] => [String(k + 1), run.name]);
    if (hasCover(pack))
      addFacts(addSheet(workbook, 'Contents'), pack.title, [
        ...pack.facts,
        ['Commentary', pack.commentary],
        ...contents,
      ]);
    const sizes = pack.chapters.map(({ run }) =>
      run.kind === 'reserve' ? triangleCells(run.input as ReserveInput) : 0,
    );
    const liveCells = fairShare(sizes, LIVE_CELLS);
    pack.chapters.forEach((chapter, k) =>
      addChapter(workbook, chapter, pack.chapters.length > 1 ? `${k + 1} ` : '', liveCells),
    );
  });
}

export function excelTable(table: Table): Promise<Uint8Array> {
  return bytesOf((workbook) => addTable(addSheet(workbook, table.title), table));
}
