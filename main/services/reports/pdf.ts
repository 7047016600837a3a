import pdfmake from 'pdfmake';
import type { Content, ContentStack, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { Exhibit, Section } from '#engine/foundation/exhibits/exhibit.ts';
import { figureRemarks, figureText } from '#engine/foundation/exhibits/format.ts';
import { BOARD_PAGES, omissionText, withoutLastExhibit } from './board.ts';
import { type Chapter, hasCover, type Pack, warningFacts } from './pack.ts';
import { pdfChartSvg } from './pdf-chart.ts';
import { Fonts, MAIN_FONT } from './pdf-fonts.ts';
import { ACCENT, AMBER, figureCards, frontContent, GREY } from './pdf-front.ts';
import { CAPTION, NOTE, PAGE_WIDTH, pdfTable, roomToOpen } from './pdf-tables.ts';

const TITLE = { width: PAGE_WIDTH, size: 26, bold: true };
const CHAPTER = { width: PAGE_WIDTH, size: 17, bold: true };
const SECTION = { width: PAGE_WIDTH, size: 12, bold: true };
const PROSE = { width: PAGE_WIDTH, size: 10 };
const FACT = { width: PAGE_WIDTH - 80, size: 8 };
/** The height of a section's heading and headline figures. */
const ABOVE_TABLE = 80;
const FIGURE_GAP = 12;

function factsTable(facts: [string, string][], fonts: Fonts): Content {
  const body = facts.map(([name, value]) => [{ text: name, color: GREY }, { text: fonts.text(value, FACT) }]);
  return { table: { widths: [70, FACT.width], body }, layout: 'noBorders', fontSize: FACT.size, marginBottom: 6 };
}

function exhibitContent(exhibit: Exhibit, fonts: Fonts, { locale, preset }: Pack): Content[] {
  if (exhibit.type === 'table') return pdfTable(exhibit, fonts, locale, preset === 'board');
  if (exhibit.type === 'headline' && preset)
    return [{ stack: [figureCards(exhibit, fonts, locale)], marginTop: 4, unbreakable: true }];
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
  const svg = { svg: pdfChartSvg(exhibit, fonts, locale), width: (preset ? 1 : 0.92) * PAGE_WIDTH, font: MAIN_FONT };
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

function sectionContent({ title, exhibits }: Section, fonts: Fonts, pack: Pack, listed = true): Content[] {
  const heading: Content = {
    text: fonts.text(title, SECTION),
    style: 'section',
    tocItem: listed,
    tocMargin: [14, 1, 0, 0],
  };
  const rest = exhibits.flatMap((exhibit) => exhibitContent(exhibit, fonts, pack));
  // A heading stays with its headline figures and with what follows them.
  const opening = rest.splice(0, exhibits[0]?.type === 'headline' ? 2 : 1);
  const { unbreakable } = (opening.at(-1) ?? {}) as ContentStack;
  return [{ stack: [...(unbreakable ? [] : [roomToOpen(ABOVE_TABLE)]), heading, ...opening], unbreakable }, ...rest];
}

function chapterContent({ run, facts, sections, isLine }: Chapter, fonts: Fonts, pack: Pack): Content[] {
  return [
    {
      text: fonts.text(run.name, CHAPTER),
      style: 'chapter',
      tocItem: true,
      tocStyle: { bold: true },
      tocMargin: [0, 6, 0, 0],
      pageBreak: pack.front || hasCover(pack) ? 'before' : undefined,
    },
    factsTable([...facts, ...warningFacts(run)], fonts),
    ...sections.flatMap((section) => sectionContent(section, fonts, pack, !isLine)),
  ];
}

function boardContent(pack: Pack, fonts: Fonts): Content[] {
  const single = pack.chapters.length === 1;
  const sections = pack.chapters.flatMap(({ run, sections: own }) =>
    own.flatMap(({ title, exhibits }) =>
      sectionContent({ title: single ? title : `${run.name}: ${title}`, exhibits }, fonts, pack),
    ),
  );
  const omission = omissionText(pack);
  return [
    ...(sections.length ? [{ stack: sections, pageBreak: single ? ('before' as const) : undefined }] : []),
    ...(omission ? [{ text: fonts.text(omission, NOTE), style: 'note', marginTop: 12 }] : []),
  ];
}

function contentOf(pack: Pack, fonts: Fonts): Content[] {
  const { front, preset } = pack;
  const chapters = (): Content[] => pack.chapters.flatMap((chapter) => chapterContent(chapter, fonts, pack));
  if (!front) return [...(hasCover(pack) ? coverContent(pack, fonts) : []), ...chapters()];
  const first = frontContent(pack, front, fonts, (own) => exhibitContent(own, fonts, { ...pack, preset: 'board' }));
  if (preset === 'board') return [...first, ...boardContent(pack, fonts)];
  return [...first, { toc: { title: { text: 'Contents', style: 'chapter' } }, pageBreak: 'before' }, ...chapters()];
}

function footerText({ front, preset, head }: Pack): string {
  const chain = `Chain head ${head.hash}`;
  if (!front) return chain;
  return `${front.draft ? 'Draft  ·  ' : ''}${preset === 'audit' ? chain : front.stamp}`;
}

function coverContent(pack: Pack, fonts: Fonts): Content[] {
  return [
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
}

async function laidOut(pack: Pack, fonts: Fonts): Promise<{ bytes: Uint8Array; pages: number }> {
  let count = 0;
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
    footer: (page, pages) => {
      count = pages;
      return {
        columns: [{ text: footerText(pack) }, { text: `Page ${page} of ${pages}`, alignment: 'right', width: 70 }],
        fontSize: 7,
        color: GREY,
        margin: [40, 18, 40, 0],
      };
    },
    content: contentOf(pack, fonts),
  };
  pdfmake.setFonts(fonts.dictionary);
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => fonts.files.includes(path));
  const bytes = await pdfmake.createPdf(definition).getBuffer();
  return { bytes, pages: count };
}

export async function pdfReport(whole: Pack): Promise<Uint8Array> {
  const fonts = new Fonts();
  // Long names and wide tables can take more room than a Board report estimated.
  for (let pack = whole; ;) {
    const { bytes, pages } = await laidOut(pack, fonts);
    const shorter = pack.preset === 'board' && pages > BOARD_PAGES && withoutLastExhibit(pack);
    if (!shorter) return bytes;
    pack = shorter;
  }
}
