import type { TableCell } from 'pdfmake/interfaces.js';

// pdfmake styles, shapes, wraps and rules each cell on its own, which is most of the work of a large report.
// Figures need none of that, so neighbours in a row share one cell, and are written straight on the page.

/** The main font neither kerns nor joins any two of these. */
export const FIGURE_SIGNS = '0123456789.,%-\u2013\u2212\u2019\u00a0\u202f';
const FIGURE = new RegExp(`^[${FIGURE_SIGNS.replace('-', '\\-')}]*$`);

export const isFigure = (text: string): boolean => FIGURE.test(text);

export interface PlacedFigure {
  text: string;
  /** The edge that it is aligned to, in points from the left of the first one's column. */
  edge: number;
  alignment: 'left' | 'right';
  italics: boolean;
}

interface Strip {
  figures: PlacedFigure[];
  bold: boolean;
}

/** pdfkit's embedded font. Its measures are in thousandths of an em. */
export interface Face {
  id: string;
  ascender: number;
  ref(): unknown;
  encode(text: string): [string[], { xAdvance: number }[]];
}

export interface Line {
  x: number;
  y: number;
  inlines: { font: Face; fontSize: number; color: string; strip?: Strip }[];
}

interface Canvas {
  page: { fonts: Record<string, unknown> };
  fillColor(colour: string, opacity: number): unknown;
  addContent(operators: string): unknown;
}

/** One cell across the figures' columns, and the blanks that pdfmake wants under it. Its text only gives it a line. */
export function figureCells(figures: PlacedFigure[], bold: boolean): TableCell[] {
  const holder = { text: '0', bold, strip: { figures, bold } satisfies Strip };
  return [{ text: [holder], colSpan: figures.length }, ...figures.slice(1).map(() => ({}))];
}

export class FigureWriter {
  private readonly canvas: Canvas;
  private readonly faceOf: (bold: boolean, italics: boolean) => Face;
  private readonly glyphs = new Map<Face, Record<string, { code: string; width: number }>>();

  constructor(canvas: Canvas, faceOf: (bold: boolean, italics: boolean) => Face) {
    this.canvas = canvas;
    this.faceOf = faceOf;
  }

  private encoded(text: string, face: Face): { codes: string; ems: number } {
    const known = this.glyphs.get(face) ?? {};
    this.glyphs.set(face, known);
    let [codes, ems] = ['', 0];
    for (const sign of text) {
      if (!known[sign]) {
        const [[code], [{ xAdvance }]] = face.encode(sign);
        known[sign] = { code, width: xAdvance / 1000 };
      }
      codes += known[sign].code;
      ems += known[sign].width;
    }
    return { codes, ems };
  }

  /** Gives false for a line that holds no figures. */
  write({ x, y, inlines: [inline] }: Line): boolean {
    if (!inline?.strip) return false;
    const { font, fontSize, color, strip } = inline;
    const baseline = (y + (font.ascender / 1000) * fontSize).toFixed(2);
    const operators = strip.figures.map(({ text, edge, alignment, italics }) => {
      if (!text) return '';
      const face = this.faceOf(strip.bold, italics);
      const { codes, ems } = this.encoded(text, face);
      this.canvas.page.fonts[face.id] ??= face.ref();
      const left = x + edge - (alignment === 'right' ? ems * fontSize : 0);
      // pdfkit's page runs downwards, so the text is turned over.
      return `/${face.id} ${fontSize} Tf 1 0 0 -1 ${left.toFixed(2)} ${baseline} Tm <${codes}> Tj\n`;
    });
    this.canvas.fillColor(color, 1);
    this.canvas.addContent(`BT\n${operators.join('')}ET`);
    return true;
  }
}
