import type { Workbook, Worksheet } from 'exceljs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { Chart } from '#engine/foundation/exhibits/exhibit.ts';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { largest, range } from '#engine/foundation/numerics/arrays.ts';
import { escaped } from './characters.ts';
import { type Cells, chartXml, SCHEMAS, XML } from './excel-chart-xml.ts';
import { prefixOf } from './excel-formulas.ts';
import { type Plot, plotOf } from './excel-plot.ts';
import { addHeadings, addNote, addSheet, addText } from './excel-sheets.ts';

const [ROWS, COLUMNS] = [18, 6];
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

interface Placed {
  sheet: Worksheet;
  /** The rows above it. */
  top: number;
  plot: Plot;
  xml?: string;
}

const relationships = (kind: string, targets: string[]): string =>
  `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets
    .map((target, k) => `<Relationship Id="rId${k + 1}" Type="${RELATIONS}/${kind}" Target="${target}"/>`)
    .join('')}</Relationships>`;

function anchorXml({ top, plot }: Placed, k: number): string {
  const corner = (name: string, column: number, row: number): string =>
    `<xdr:${name}><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${name}>`;
  const uri = `${SCHEMAS}/drawingml/2006/chart`;
  return [
    `<xdr:twoCellAnchor>${corner('from', 0, top)}${corner('to', COLUMNS, top + ROWS)}<xdr:graphicFrame macro="">`,
    `<xdr:nvGraphicFramePr><xdr:cNvPr id="${k + 2}" name="Chart ${k + 1}" descr="${escaped(plot.chart.title)}"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>`,
    '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>',
    `<a:graphic><a:graphicData uri="${uri}"><c:chart xmlns:c="${uri}" xmlns:r="${RELATIONS}" r:id="rId${k + 1}"/></a:graphicData></a:graphic>`,
    '</xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor>',
  ].join('');
}

function addData(data: Worksheet, { sheet, plot: { chart, categories, traces } }: Placed): Cells[] {
  const columns = traces.flatMap(({ name, x, y }, k) => [
    ...(categories && k > 0 ? [] : [{ name: chart.x.label, values: x }]),
    { name, values: y },
  ]);
  addText(data, [`${sheet.name}: ${chart.title}`], { bold: true });
  addHeadings(
    data,
    columns.map(({ name }) => name),
  );
  const head = data.rowCount;
  for (const k of range(largest(columns.map(({ values }) => values.length))))
    data.addRow(columns.map(({ values }) => values[k] ?? null));
  data.addRow([]);
  const cell = (c: number, row: number): string => `$${columnLetters(c)}$${row}`;
  const column = (c: number): string =>
    `${prefixOf(data)}${cell(c, head + 1)}:${cell(c, head + columns[c].values.length)}`;
  return traces.map((_, k) => {
    const [x, y] = categories ? [0, k + 1] : [2 * k, 2 * k + 1];
    return { name: prefixOf(data) + cell(y, head), x: column(x), y: column(y) };
  });
}

/** A workbook's own charts. ExcelJS cannot write them, so their parts are added to the file that it wrote. */
export class Charts {
  private readonly placed: Placed[] = [];

  /** Leaves room for it at the foot of the sheet. */
  place(sheet: Worksheet, chart: Chart): void {
    const plot = plotOf(chart);
    if (plot.traces.length === 0) return;
    this.placed.push({ sheet, top: sheet.rowCount, plot });
    sheet.addRows(range(ROWS).map(() => []));
    const markers =
      chart.markers?.map(
        ({ x, label }) => `${label} is at about ${formatValue(Number(x.toPrecision(3)), chart.x.format)}.`,
      ) ?? [];
    addNote(sheet, [chart.note ?? '', ...markers].join(' ').trim());
  }

  /** The sheet that the charts are drawn from. */
  addData(workbook: Workbook): void {
    if (this.placed.length === 0) return;
    const data = addSheet(workbook, 'Chart data');
    for (const own of this.placed) own.xml = chartXml(own.plot, addData(data, own));
  }

  addedTo(bytes: Uint8Array): Uint8Array {
    if (this.placed.length === 0) return bytes;
    const parts = unzipSync(bytes);
    const types: string[] = [];
    const insert = (path: string, before: string, xml: string): void =>
      void (parts[path] = strToU8(strFromU8(parts[path]).replace(before, () => xml + before)));
    const add = (path: string, xml: string, type?: string): void => {
      parts[path] = strToU8(xml);
      const contentType = `application/vnd.openxmlformats-officedocument.${type}+xml`;
      if (type) types.push(`<Override PartName="/${path}" ContentType="${contentType}"/>`);
    };
    let count = 0;
    for (const [{ id }, charts] of Map.groupBy(this.placed, ({ sheet }) => sheet)) {
      const targets = charts.map(({ xml = '' }) => {
        add(`xl/charts/chart${++count}.xml`, xml, 'drawingml.chart');
        return `../charts/chart${count}.xml`;
      });
      const spaces = `xmlns:xdr="${SCHEMAS}/drawingml/2006/spreadsheetDrawing" xmlns:a="${SCHEMAS}/drawingml/2006/main"`;
      const drawing = `${XML}<xdr:wsDr ${spaces}>${charts.map(anchorXml).join('')}</xdr:wsDr>`;
      add(`xl/drawings/drawing${id}.xml`, drawing, 'drawing');
      add(`xl/drawings/_rels/drawing${id}.xml.rels`, relationships('chart', targets));
      // No sheet of a report has a link, a picture or a comment, so none has relationships yet.
      add(`xl/worksheets/_rels/sheet${id}.xml.rels`, relationships('drawing', [`../drawings/drawing${id}.xml`]));
      insert(`xl/worksheets/sheet${id}.xml`, '</worksheet>', '<drawing r:id="rId1"/>');
    }
    insert('[Content_Types].xml', '</Types>', types.join(''));
    return zipSync(parts);
  }
}
