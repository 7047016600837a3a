import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import type { ContentText, TFontDictionary } from 'pdfmake/interfaces.js';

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

export class Fonts {
  readonly files: string[];
  readonly dictionary: TFontDictionary;
  private readonly faces: Font[];

  constructor() {
    const [normal, bold, italics, bolditalics] = ['', '-Bold', '-Oblique', '-BoldOblique'].map((style) =>
      createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${style}.ttf`),
    );
    const fallbacks = FALLBACKS.filter((path) => existsSync(path));
    const opened = [normal, ...fallbacks].map((path) => create(readFileSync(path)));
    this.files = [normal, bold, italics, bolditalics, ...fallbacks];
    this.faces = opened.map((font) => ('fonts' in font ? font.fonts[0] : font));
    this.dictionary = { [MAIN_FONT]: { normal, bold, italics, bolditalics } };
    fallbacks.forEach((path, k) => {
      const source = ('fonts' in opened[k + 1] ? [path, this.faces[k + 1].postscriptName] : path) as string;
      this.dictionary[`fallback${k + 1}`] = { normal: source, bold: source, italics: source, bolditalics: source };
    });
  }

  /** A letter that no font has is written as its code, so that two names never look the same. */
  private written(text: string, faces: Font[]): { text: string; face: number }[] {
    return [...text.replace(/[^\P{Cc}\n]/gu, ' ')].map((letter) => {
      const code = letter.codePointAt(0) ?? 0;
      const face = letter === '\n' ? 0 : faces.findIndex((font) => font.hasGlyphForCodePoint(code));
      return face < 0 ? { text: `[U+${code.toString(16).toUpperCase()}]`, face: 0 } : { text: letter, face };
    });
  }

  text(text: string): string | ContentText[] {
    if (/^[ -~]*$/.test(text)) return text;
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
    const [face] = this.faces;
    let total = 0;
    for (const letter of text) {
      const code = letter.codePointAt(0) ?? 0;
      total += face.hasGlyphForCodePoint(code) ? face.glyphForCodePoint(code).advanceWidth / face.unitsPerEm : 1;
    }
    return total;
  }
}
