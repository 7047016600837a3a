import type { Content, ContentText } from 'pdfmake/interfaces.js';
import type { Exhibit, Headline } from '#engine/foundation/exhibits/exhibit.ts';
import { figureRemarks, figureText } from '#engine/foundation/exhibits/format.ts';
import { largest } from '#engine/foundation/numerics/arrays.ts';
import { aroundCaveats } from './caveats.ts';
import type { Front, Pack } from './pack.ts';
import type { Fonts } from './pdf-fonts.ts';
import { PAGE_WIDTH } from './pdf-tables.ts';

export const [ACCENT, GREY, AMBER] = ['#17406f', '#55606e', '#8a5a00'];
const [WASH, AMBER_WASH] = ['#eef2f7', '#fdf5e3'];
const MARK_WIDTH = 74;
const PADDING = 9;
/** Bold type is this much wider. */
const BOLD = 1.16;

function set(fonts: Fonts, text: string, size: number, more: Partial<ContentText> = {}, width = PAGE_WIDTH): Content {
  return { ...more, text: fonts.text(text, { width, size, bold: more.bold }), fontSize: size } as ContentText;
}

/** Tinted boxes side by side. */
function boxes(cells: Content[], fillColor: string, padding = PADDING): Content {
  const pad = (): number => padding;
  return {
    table: { widths: cells.map(() => '*'), body: [cells.map((cell) => ({ stack: [cell], fillColor }))] },
    layout: {
      hLineWidth: () => 0,
      vLineWidth: (line) => (line === 0 || line === cells.length ? 0 : 6),
      vLineColor: () => '#ffffff',
      ...{ paddingLeft: pad, paddingRight: pad, paddingTop: pad, paddingBottom: pad },
    },
  };
}

export function figureCards(headline: Headline, fonts: Fonts, locale: string): Content {
  const width = (PAGE_WIDTH + 6) / headline.figures.length - 2 * PADDING - 6;
  const texts = headline.figures.map((figure) => figureText(headline, figure, locale));
  const size = Math.max(8, Math.min(19, width / (BOLD * largest(texts.map((text) => fonts.width(text))))));
  const cards = headline.figures.map((figure, k): Content => [
    set(fonts, texts[k], size, { bold: true, color: ACCENT, marginBottom: 2 }, width),
    set(fonts, figure.label, 8, { color: GREY }, width),
    ...figureRemarks(figure).map((remark) => set(fonts, remark, 7, { color: AMBER, marginTop: 2 }, width)),
  ]);
  return { stack: [boxes(cards, WASH)], marginBottom: 6 };
}

function masthead(title: string, { company, particulars, draft }: Front, fonts: Fonts): Content[] {
  const width = PAGE_WIDTH - MARK_WIDTH - 10;
  const names = [
    set(fonts, company ?? title, 22, { bold: true, color: ACCENT }, width),
    ...(company ? [set(fonts, title, 14, { marginTop: 2 }, width)] : []),
  ];
  const mark = draft
    ? boxes([{ text: 'DRAFT', bold: true, fontSize: 11, color: AMBER, alignment: 'center' }], AMBER_WASH, 5)
    : boxes([{ text: 'Signed off', bold: true, color: '#14633f', alignment: 'center' }], '#e3f5eb', 5);
  return [
    { columns: [{ stack: names }, { stack: [mark], width: MARK_WIDTH, marginTop: 2 }], columnGap: 10 },
    set(fonts, particulars, 9, { color: GREY, marginTop: 6 }),
    {
      canvas: [{ type: 'line', x1: 0, y1: 0, x2: PAGE_WIDTH, y2: 0, lineWidth: 1.2, lineColor: ACCENT }],
      margin: [0, 8, 0, 14],
    },
  ];
}

export function frontContent(
  { title, commentary }: Pack,
  front: Front,
  fonts: Fonts,
  draw: (exhibit: Exhibit) => Content[],
): Content[] {
  const { caveats, checks, reviews, basis } = front;
  const [figures, rest] = aroundCaveats(front);
  const heading = (text: string): Content => ({ text, style: 'section', marginBottom: 4 });
  const doubts: Content = [
    { text: 'Check this', bold: true, color: AMBER },
    ...checks.map((check) => set(fonts, check, 8, { marginTop: 2 }, PAGE_WIDTH - 2 * PADDING)),
  ];
  return [
    ...masthead(title, front, fonts),
    ...figures.flatMap(draw),
    ...(caveats ? [set(fonts, caveats, 8, { marginBottom: 4 })] : []),
    ...rest.flatMap(draw),
    ...(basis ? [{ text: basis, style: 'note' }] : []),
    ...(commentary ? [heading('Commentary'), set(fonts, commentary, 10, { lineHeight: 1.25 })] : []),
    ...(checks.length ? [{ stack: [boxes([doubts], AMBER_WASH, 7)], marginTop: 12, unbreakable: true }] : []),
    ...reviews.map((review, k) => set(fonts, review, 8, { color: GREY, marginTop: k ? 2 : 12 })),
  ];
}
