import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font, type FontCollection } from 'fontkit';
import type { ContentText, TFontDictionary } from 'pdfmake/interfaces.js';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { hasRightToLeft, visualLines } from './bidi.ts';
import { codeOf } from './characters.ts';

/** DejaVu has no Chinese, Japanese or Korean. Each system ships one of these that has. */
const FALLBACKS = [
  'C:\\Windows\\Fonts\\msyh.ttc',
  'C:\\Windows\\Fonts\\malgun.ttf',
  '/System/Library/Fonts/Supplemental/Arial Unicode.ttf',
  '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc',
  '/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf',
  '/usr/share/fonts/truetype/wqy/wqy-microhei.ttc',
];

export const MAIN_FONT = 'main';

/** The place where text is set, in points. */
export interface Room {
  width: number;
  size: number;
  bold?: boolean;
}

const firstFace = (font: Font | FontCollection): Font => ('fonts' in font ? font.fonts[0] : font);
const withoutControls = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export class Fonts {
  readonly files: string[];
  readonly dictionary: TFontDictionary;
  private readonly faces: Font[];
  private boldFace?: Font;
  private readonly letterWidths = new Map<string, number>();
  private readonly wordWidths = new Map<string, number>();

  constructor() {
    const [normal, bold, italics, bolditalics] = ['', '-Bold', '-Oblique', '-BoldOblique'].map((style) =>
      createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${style}.ttf`),
    );
    const fallbacks = FALLBACKS.filter((path) => existsSync(path));
    const opened = [normal, ...fallbacks].map((path) => create(readFileSync(path)));
    this.files = [normal, bold, italics, bolditalics, ...fallbacks];
    this.faces = opened.map(firstFace);
    this.dictionary = { [MAIN_FONT]: { normal, bold, italics, bolditalics } };
    fallbacks.forEach((path, k) => {
      const source = ('fonts' in opened[k + 1] ? [path, this.faces[k + 1].postscriptName] : path) as string;
      this.dictionary[`fallback${k + 1}`] = { normal: source, bold: source, italics: source, bolditalics: source };
    });
  }

  /** A letter that no font has is written as its code, so that two names never look the same. */
  private written(text: string, faces: Font[]): { text: string; face: number }[] {
    return [...withoutControls(text)].map((letter) => {
      const code = letter.codePointAt(0) ?? 0;
      const face = letter === '\n' ? 0 : faces.findIndex((font) => font.hasGlyphForCodePoint(code));
      return face < 0 ? { text: codeOf(letter), face: 0 } : { text: letter, face };
    });
  }

  /** pdfmake knows nothing of direction, so text with right-to-left letters is wrapped to its room here. */
  text(text: string, { width, size, bold = false }: Room): string | ContentText[] {
    if (/^[ -~]*$/.test(text)) return text;
    if (!hasRightToLeft(text)) return this.runs(text);
    const fits = (line: string): boolean =>
      sumBy(line.split(/( )/), (word) => this.shapedWidth(word, bold)) * size <= width;
    return visualLines(withoutControls(text), fits).flatMap(({ pieces, flushRight }, k) => [
      ...(k ? [{ text: '\n' }] : []),
      // The oblique fonts have no Arabic.
      ...pieces
        .flatMap((piece) => this.runs(piece))
        .map((run) => ({ ...run, italics: false, ...(flushRight && { alignment: 'right' as const }) })),
    ]);
  }

  /** In ems, with Arabic letters in their joined forms. */
  private shapedWidth(word: string, bold: boolean): number {
    const key = `${bold} ${word}`;
    const known = this.wordWidths.get(key);
    if (known !== undefined) return known;
    const main = bold ? (this.boldFace ??= firstFace(create(readFileSync(this.files[1])))) : this.faces[0];
    const runs = visualLines(word)[0].pieces.flatMap((piece) => this.runs(piece));
    const width = sumBy(word === ' ' ? this.runs(word) : runs, ({ text, font }) =>
      font === MAIN_FONT ? main.layout(text).advanceWidth / main.unitsPerEm : text.length,
    );
    this.wordWidths.set(key, width);
    return width;
  }

  private runs(text: string): { text: string; font: string }[] {
    const runs: { text: string; face: number }[] = [];
    for (const letter of this.written(text, this.faces)) {
      if (runs.at(-1)?.face === letter.face) runs[runs.length - 1].text += letter.text;
      else runs.push(letter);
    }
    return runs.map((run) => ({ text: run.text, font: run.face ? `fallback${run.face}` : MAIN_FONT }));
  }

  /** For charts, whose text is set in the main font alone. */
  inMainFont(text: string): string {
    return text.replace(/[^ -~\n]/gu, (letter) => this.written(letter, this.faces.slice(0, 1))[0].text);
  }

  /** In ems. */
  width(text: string): number {
    if (hasRightToLeft(text))
      return sumBy(withoutControls(text).replaceAll('\n', ' ').split(/( )/), (word) => this.shapedWidth(word, false));
    return sumBy([...text], (letter) => this.letterWidth(letter));
  }

  private letterWidth(letter: string): number {
    const known = this.letterWidths.get(letter);
    if (known !== undefined) return known;
    const [[face], code] = [this.faces, letter.codePointAt(0) ?? 0];
    const width = face.hasGlyphForCodePoint(code) ? face.glyphForCodePoint(code).advanceWidth / face.unitsPerEm : 1;
    this.letterWidths.set(letter, width);
    return width;
  }
}
