import type { Content, ContentText, CustomTableLayout, TableCell } from 'pdfmake/interfaces.js';
import { allRows, cellDetail, type Table, tableCaption } from '#engine/foundation/exhibits/exhibit.ts';
import { cellFormatter, tableNotes } from '#engine/foundation/exhibits/format.ts';
import { largest, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { figureCells, isFigure, type PlacedFigure } from './pdf-figures.ts';
import type { Fonts } from './pdf-fonts.ts';

export const PAGE_WIDTH = 515;
export const CAPTION = { width: PAGE_WIDTH, size: 9, bold: true };
export const NOTE = { width: PAGE_WIDTH, size: 7 };
/** The room that a table of several pages needs, so as not to start at the foot of one. */
const OPENING = 150;
const PADDING = 3;
const SIZES = [8, 7, 6.2];
const INDENT = 8;
const SHORT_CELL = 600;
/** Bold type is this much wider. */
const BOLD = 1.14;

/** Turns the page unless there is room, and takes up none. With `pageBreakBefore`, each turn would lay out every page again. */
export function roomToOpen(above = 0): Content {
  const height = OPENING + above;
  return { canvas: [{ type: 'line', x1: 0, y1: height, x2: 0, y2: height, strokeOpacity: 0 }], marginBottom: -height };
}

/** Columns in groups that each fit the page, with the first repeated so that every part can be read alone. */
function pagesOf(widths: number[]): number[][] {
  const groups = [[0]];
  for (let c = 1; c < widths.length; c++) {
    const current = groups[groups.length - 1];
    if (current.length > 1 && sumBy([...current, c], (k) => widths[k] + 2 * PADDING) > PAGE_WIDTH) groups.push([0, c]);
    else current.push(c);
  }
  return groups;
}

/** Neighbours that both pass the test go together, and any other column stands alone. */
function stretches(columns: number[], test: (column: number) => boolean): number[][] {
  const found: number[][] = [];
  let isOpen = false;
  for (const column of columns) {
    const passes = test(column);
    if (isOpen && passes) found[found.length - 1].push(column);
    else found.push([column]);
    isOpen = passes;
  }
  return found;
}

/** A `spacious` table spans the page. */
export function pdfTable(table: Table, fonts: Fonts, locale: string, spacious = false): Content[] {
  const format = cellFormatter(table, locale);
  const rows = allRows(table);
  const texts = rows.map((row) => table.columns.map((_, c) => format(row[c], c)));
  const alignment = (c: number): 'left' | 'right' => (table.columns[c].format === 'text' ? 'left' : 'right');
  const gap = (c: number): number => (c > 0 && alignment(c) === 'left' && alignment(c - 1) === 'right' ? INDENT : 0);
  const title = tableCaption(table);
  const longest = table.columns.length <= 3 ? 36 : 20;
  const ems = table.columns.map((column, c) => {
    const heading = BOLD * largest(column.label.split(' ').map((word) => fonts.width(word)));
    const cells = texts.map(
      (row, r) =>
        fonts.width(row[c]) * (r === table.rows.length || table.depths?.[r] === 0 ? BOLD : 1) +
        (c === 0 ? (table.depths?.[r] ?? 0) : 0),
    );
    return Math.min(longest, Math.max(heading, largest(cells))) + 0.2 + gap(c) / SIZES[2];
  });
  const fits = (size: number): boolean => pagesOf(ems.map((em) => em * size)).length === 1;
  const size = SIZES.find(fits) ?? SIZES[1];
  const widths = ems.map((em) => em * size);
  const groups = pagesOf(widths);
  const layout: CustomTableLayout = {
    hLineWidth: (line) => (line === 0 ? 0 : line === 1 || (table.total && line === rows.length) ? 0.6 : 0.25),
    hLineColor: (line) => (line === 1 || (table.total && line === rows.length) ? '#44505e' : '#d5dbe3'),
    vLineWidth: () => 0,
    fillColor: (row) => (row === 0 ? '#eef2f7' : null),
    paddingLeft: () => PADDING,
    paddingRight: () => PADDING,
    paddingTop: () => (spacious ? 3 : 1.5),
    paddingBottom: () => (spacious ? 3 : 1.5),
  };

  // A row that is kept whole must fit a page, and keeping rows whole is slow where none wraps.
  const hasShortRows = texts.every((row) => row.every((text) => text.length <= SHORT_CELL && !text.includes('\n')));
  const wraps = ems.some((em) => em >= longest);

  return groups.map((columns, part): Content => {
    const spare = Math.min(
      spacious ? Infinity : 18,
      (PAGE_WIDTH - sumBy(columns, (c) => widths[c] + 2 * PADDING)) / columns.length,
    );
    const set = (text: string, c: number, marginLeft: number, bold: boolean): ContentText => ({
      text: fonts.text(text, { width: widths[c] + spare - marginLeft, size, bold }),
      alignment: alignment(c),
      bold,
      marginLeft,
    });
    const head = columns.map((c): TableCell => set(table.columns[c].label, c, gap(c), true));
    // In a later part of a triangle, the young origins have nothing to show.
    const shown = rows.map((_, r) => r).filter((r) => part === 0 || columns.slice(1).some((c) => texts[r][c]));
    const rowCells = (r: number): TableCell[] => {
      const bold = r === table.rows.length || table.depths?.[r] === 0;
      const indent = (c: number): number => (c === 0 ? (table.depths?.[r] ?? 0) * INDENT : gap(c));
      const isPlain = (c: number): boolean =>
        (texts[r][c] === '' || (isFigure(texts[r][c]) && ems[c] < longest)) && !cellDetail(rows[r][c]).struck;
      const ordinary = (c: number): TableCell => {
        const { muted, struck } = cellDetail(rows[r][c]);
        return {
          ...set(texts[r][c], c, indent(c), bold),
          italics: muted,
          decoration: struck ? 'lineThrough' : undefined,
        };
      };
      return stretches(columns, isPlain).flatMap((own): TableCell[] => {
        if (own.length === 1) return [ordinary(own[0])];
        let next = 0;
        const figures = own.map((c): PlacedFigure => {
          const edge = next + (alignment(c) === 'right' ? widths[c] + spare : indent(c));
          next += widths[c] + spare + 2 * PADDING;
          return { text: texts[r][c], edge, alignment: alignment(c), italics: Boolean(cellDetail(rows[r][c]).muted) };
        });
        return figureCells(figures, bold);
      });
    };
    const body = shown.map(rowCells);
    const lines = sumBy(shown, (r) => Math.ceil(largest(texts[r].map(({ length }) => length + 1)) / 40));
    return {
      unbreakable: lines <= 45,
      stack: [
        ...(lines <= 45 ? [] : [roomToOpen()]),
        {
          text: fonts.text(groups.length > 1 ? `${title} (${part + 1} of ${groups.length})` : title, CAPTION),
          style: 'caption',
        },
        {
          table: {
            headerRows: 1,
            dontBreakRows: lines > 45 && wraps && hasShortRows,
            widths: columns.map((c) => widths[c] + spare),
            body: [head, ...body],
          },
          layout,
          fontSize: size,
        },
        ...(part === groups.length - 1
          ? tableNotes(table).map((note): Content => ({ text: fonts.text(note, NOTE), style: 'note' }))
          : []),
      ],
    };
  });
}
