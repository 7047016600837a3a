import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { setFlagsFromString } from 'node:v8';
import type { Content, Style, StyleDictionary } from 'pdfmake/interfaces.js';
import { type Face, FigureWriter, type Line } from './pdf-figures.ts';
import { type Fonts, MAIN_FONT } from './pdf-fonts.ts';

// pdfmake lays out a whole document before it writes a page, which takes gigabytes for a large close.
// This drives its layout and its renderer a part at a time, so that only the compressed pages are kept.

const A4 = { width: 595.28, height: 841.89, orientation: 'portrait' };
const MARGINS = { left: 40, top: 40, right: 40, bottom: 48 };
const FOOT = { size: 7, top: A4.height - 30 };

export interface Page {
  items: { item: { id?: string } }[];
}

interface Reference {
  data: Record<string, unknown>;
  end(): void;
}

interface Sheet {
  dictionary: Reference;
  content: Reference;
  fonts: Record<string, unknown>;
}

interface Document extends NodeJS.ReadableStream {
  page: Sheet;
  _font: unknown;
  _root: { data: { Pages: { data: { Kids: Reference[] } } } };
  ref(data: object): Reference;
  provideFont(family: string, bold: boolean, italics: boolean): Face;
  addContent(operators: string): Document;
  fontSize(size: number): Document;
  fillColor(colour: string, opacity?: number): Document;
  widthOfString(text: string): number;
  text(text: string, x: number, y: number, options: object): Document;
  flushPages(): void;
  end(): void;
}

/** The parts of pdfmake that have no published types. Its version is pinned. */
interface Parts {
  PDFDocument: new (...settings: unknown[]) => Document;
  LayoutBuilder: new (...settings: unknown[]) => { layoutDocument(...given: unknown[]): Page[] };
  Renderer: new (document: Document) => {
    renderPages(pages: Page[]): void;
    renderLine(line: Line, x: number, y: number): void;
  };
}

const part = <Name extends keyof Parts>(name: Name): Parts[Name] =>
  (createRequire(import.meta.url)(`pdfmake/js/${name}.js`) as { default: Parts[Name] }).default;

const SVG_SIZE = /^<svg width="([\d.]+)" height="([\d.]+)"/;

/** pdfmake's own parses each chart twice for this. ECharts writes the size first, and a view box. */
const SVG_MEASURE = {
  measureSVG(svg: string): { width: number; height: number } {
    const [, width, height] = SVG_SIZE.exec(svg) ?? [];
    return { width: Number(width), height: Number(height) };
  },
  writeDimensions: (svg: string, { width, height }: { width: number; height: number }): string =>
    svg.replace(SVG_SIZE, `<svg width="${width}" height="${height}"`),
};

/** Left alone, V8 lets the garbage of printed pages grow to three times what is in use. Electron's flags are its own. */
export function withLeanHeap(work: () => void): void {
  if (process.versions.electron) return work();
  setFlagsFromString('--heap-growing-percent=30');
  try {
    work();
  } finally {
    setFlagsFromString('--heap-growing-percent=0');
  }
}

export interface Design {
  title: string;
  styles: StyleDictionary;
  defaultStyle: Style;
  footer: { text: string; colour: string };
}

export class Press {
  private readonly document: Document;
  private readonly design: Design;
  private readonly figures: FigureWriter;
  /** In the order of reading. Each has a stream left open for its number. */
  private readonly sheets: Sheet[] = [];

  constructor(design: Design, { dictionary, files }: Fonts) {
    const info = { Title: design.title, Creator: 'Ballast', Producer: 'pdfmake' };
    const options = { size: [A4.width, A4.height], autoFirstPage: false, font: null, info };
    const mayRead = (path: string): boolean => files.includes(path);
    this.document = new (part('PDFDocument'))(dictionary, {}, {}, {}, options, null, mayRead);
    this.design = design;
    this.figures = new FigureWriter(this.document, (bold, italics) =>
      this.document.provideFont(MAIN_FONT, bold, italics),
    );
  }

  get pageCount(): number {
    return this.sheets.length;
  }

  /** Starts on a new page, and uses the content up. */
  layOut(content: Content[]): Page[] {
    const { styles, defaultStyle } = this.design;
    const builder = new (part('LayoutBuilder'))(A4, MARGINS, SVG_MEASURE);
    return builder.layoutDocument(content, this.document, styles, defaultStyle);
  }

  /** After the pages printed so far, or before the one `at`. */
  print(pages: Page[], at = this.sheets.length): void {
    const { document } = this;
    const renderer = new (part('Renderer'))(document);
    const renderText = renderer.renderLine.bind(renderer);
    renderer.renderLine = (line, x, y) => this.figures.write(line) || renderText(line, x, y);
    const sheets = pages.map((page): Sheet => {
      renderer.renderPages([page]);
      this.setFootType().fillColor(this.design.footer.colour, 1);
      document.text(this.design.footer.text, MARGINS.left, FOOT.top, { lineBreak: false });
      const [sheet, number] = [document.page, document.ref({})];
      sheet.dictionary.data.Contents = [sheet.content, number];
      document.flushPages();
      return Object.assign(sheet, { content: number });
    });
    this.sheets.splice(at, 0, ...sheets);
  }

  /** A page's number follows its footer, and so has its font and colour. */
  finish(): Promise<Uint8Array> {
    const { document, sheets } = this;
    sheets.forEach((sheet, k) => {
      const text = `Page ${k + 1} of ${sheets.length}`;
      document.page = sheet;
      const left = A4.width - MARGINS.right - this.setFootType().widthOfString(text);
      document.text(text, left, FOOT.top, { lineBreak: false });
      sheet.content.end();
    });
    document._root.data.Pages.data.Kids = sheets.map(({ dictionary }) => dictionary);
    document.end();
    return buffer(document);
  }

  private setFootType(): Document {
    this.document._font = this.document.provideFont(MAIN_FONT, false, false);
    return this.document.fontSize(FOOT.size);
  }
}
