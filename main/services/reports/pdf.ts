import pdfmake from 'pdfmake';
import type { Content, ContentStack, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { Exhibit } from '#engine/foundation/exhibits/exhibit.ts';
import { figureRemarks, figureText } from '#engine/foundation/exhibits/format.ts';
import { type Chapter, hasCover, type Pack, warningFacts } from './pack.ts';
import { pdfChartSvg } from './pdf-chart.ts';
import { Fonts, MAIN_FONT } from './pdf-fonts.ts';
import { CAPTION, NOTE, PAGE_WIDTH, pdfTable, roomToOpen } from './pdf-tables.ts';

const [ACCENT, GREY] = ['#17406f', '#55606e'];
const TITLE = { width: PAGE_WIDTH, size: 26, bold: true };
const CHAPTER = { width: PAGE_WIDTH, size: 17, bold: true };
const SECTION = { width: PAGE_WIDTH, size: 12, bold: true };
const PROSE = { width: PAGE_WIDTH, size: 10 };
const FACT = { width: PAGE_WIDTH - 80, size: 8 };
/** The height of a section's heading and headline figures. */
const ABOVE_TABLE = 80;
const FIGURE_GAP = 12;
const AMBER = '#8a5a00';

function factsTable(facts: [string, string][], fonts: Fonts): Content {
  const body = facts.map(([name, value]) => [{ text: name, color: GREY }, { text: fonts.text(value, FACT) }]);
  return { table: { widths: [70, FACT.width], body }, layout: 'noBorders', fontSize: FACT.size, marginBottom: 6 };
}

function exhibitContent(exhibit: Exhibit, fonts: Fonts, locale: string): Content[] {
  if (exhibit.type === 'table') return pdfTable(exhibit, fonts, locale);
  if (exhibit.type === 'headline') {
    const width = (PAGE_WIDTH + FIGURE_GAP) / exhibit.figures.length - FIGURE_GAP;
    const columns = exhibit.figures.map((figure): Content => [
      { text: fonts.text(figure.label, { width, size: 8 }), color: GREY, fontSize: 8 },
      {
        text: fonts.text(figureText(exhibit, figure, locale), { width, size: 13, bold: true }),
        bold: true,
        fontSize: 13,
      },
      ...figureRemarks(figure).map((remark) => ({
        text: fonts.text(remark, { width, size: 8 }),
        color: AMBER,
        fontSize: 8,
      })),
    ]);
    return [{ columns, columnGap: FIGURE_GAP, margin: [0, 4, 0, 4], unbreakable: true }];
  }
  const svg = { svg: pdfChartSvg(exhibit, fonts, locale), width: 0.92 * PAGE_WIDTH, font: MAIN_FONT };
  return [
    {
      unbreakable: true,
      stack: [
        { text: fonts.text(exhibit.title, CAPTION), style: 'caption' },
        svg,
        { text: fonts.text(exhibit.note ?? '', NOTE), style: 'note' },
      ],
    },
  ];
}

function chapterContent(
  { run, facts, sections }: Chapter,
  fonts: Fonts,
  locale: string,
  onNewPage: boolean,
): Content[] {
  return [
    {
      text: fonts.text(run.name, CHAPTER),
      style: 'chapter',
      tocItem: true,
      tocStyle: { bold: true },
      tocMargin: [0, 6, 0, 0],
      pageBreak: onNewPage ? 'before' : undefined,
    },
    factsTable([...facts, ...warningFacts(run)], fonts),
    ...sections.flatMap(({ title, exhibits }): Content[] => {
      const heading: Content = {
        text: fonts.text(title, SECTION),
        style: 'section',
        tocItem: true,
        tocMargin: [14, 1, 0, 0],
      };
      const rest = exhibits.flatMap((exhibit) => exhibitContent(exhibit, fonts, locale));
      // A heading stays with its headline figures and with what follows them.
      const opening = rest.splice(0, exhibits[0]?.type === 'headline' ? 2 : 1);
      const { unbreakable } = (opening.at(-1) ?? {}) as ContentStack;
      return [
        { stack: [...(unbreakable ? [] : [roomToOpen(ABOVE_TABLE)]), heading, ...opening], unbreakable },
        ...rest,
      ];
    }),
  ];
}

export async function pdfReport(pack: Pack): Promise<Uint8Array> {
  const fonts = new Fonts();
  const cover: Content[] = [
    { text: fonts.text(pack.title, TITLE), fontSize: TITLE.size, bold: true, color: ACCENT, margin: [0, 200, 0, 16] },
    factsTable(pack.facts, fonts),
    { toc: { title: { text: 'Contents', style: 'chapter' } }, pageBreak: 'before' },
    ...(pack.commentary
      ? [
          {
            text: 'Commentary',
            style: 'chapter',
            tocItem: true,
            tocStyle: { bold: true },
            pageBreak: 'before',
          } as const,
          { text: fonts.text(pack.commentary, PROSE), fontSize: PROSE.size, lineHeight: 1.25 },
        ]
      : []),
  ];
  const covered = hasCover(pack);
  const definition: TDocumentDefinitions = {
    info: { title: pack.title, creator: 'Ballast' },
    pageSize: 'A4',
    pageMargins: [40, 40, 40, 48],
    defaultStyle: { font: MAIN_FONT, fontSize: 9, color: '#1b2430' },
    styles: {
      chapter: { fontSize: CHAPTER.size, bold: true, color: ACCENT, marginBottom: 8 },
      section: { fontSize: SECTION.size, bold: true, color: ACCENT, margin: [0, 14, 0, 2] },
      caption: { fontSize: CAPTION.size, bold: true, margin: [0, 9, 0, 3] },
      note: { fontSize: NOTE.size, color: GREY, marginTop: 3 },
    },
    footer: (page, pages) => ({
      columns: [
        { text: `Chain head ${pack.head.hash}` },
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 70 },
      ],
      fontSize: 7,
      color: GREY,
      margin: [40, 18, 40, 0],
    }),
    content: [
      ...(covered ? cover : []),
      ...pack.chapters.flatMap((chapter) => chapterContent(chapter, fonts, pack.locale, covered)),
    ],
  };
  pdfmake.setFonts(fonts.dictionary);
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => fonts.files.includes(path));
  return pdfmake.createPdf(definition).getBuffer();
}
