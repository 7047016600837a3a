import type { Content, ContentStack, CustomTableLayout } from 'pdfmake/interfaces.js';
import type { Exhibit, Section } from '#engine/foundation/exhibits/exhibit.ts';
import { figureRemarks, figureText } from '#engine/foundation/exhibits/format.ts';
import { BOARD_PAGES, omissionText, withoutLastExhibit } from './board.ts';
import { type Chapter, hasCover, headName, type Pack, warningFacts } from './pack.ts';
import { pdfChartSvg } from './pdf-chart.ts';
import { Fonts, MAIN_FONT } from './pdf-fonts.ts';
import { ACCENT, AMBER, figureCards, frontContent, GREY } from './pdf-front.ts';
import { type Design, type Page, Press, withLeanHeap } from './pdf-press.ts';
import { CAPTION, NOTE, PAGE_WIDTH, pdfTable, roomToOpen } from './pdf-tables.ts';

const TITLE = { width: PAGE_WIDTH, size: 26, bold: true };
const CHAPTER = { width: PAGE_WIDTH, size: 17, bold: true };
const SECTION = { width: PAGE_WIDTH, size: 12, bold: true };
const PROSE = { width: PAGE_WIDTH, size: 10 };
const FACT = { width: PAGE_WIDTH - 80, size: 8 };
/** The height of a section's heading and headline figures. */
const ABOVE_TABLE = 80;
const FIGURE_GAP = 12;
const NUMBER_WIDTH = 30;
const INDENT = 14;
/** pdfmake's named layouts are not loaded. */
const BARE: CustomTableLayout = {
  hLineWidth: () => 0,
  vLineWidth: () => 0,
  paddingLeft: (column) => (column ? 4 : 0),
  paddingRight: (column) => (column ? 0 : 4),
};

/** A line of the contents. */
interface Entry {
  id: string;
  title: string;
  isSection?: boolean;
  /** From 0, among the pages after the contents. */
  page?: number;
}

/** Starts a page, and is made only when its turn comes. `listed` gives a heading its place in the contents. */
type Part = (listed: Listing) => Content[];
type Listing = (title: string, isSection?: boolean) => string;

function factsTable(facts: [string, string][], fonts: Fonts): Content {
  const body = facts.map(([name, value]) => [{ text: name, color: GREY }, { text: fonts.text(value, FACT) }]);
  return { table: { widths: [70, FACT.width], body }, layout: BARE, fontSize: FACT.size, marginBottom: 6 };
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

function sectionContent({ title, exhibits }: Section, fonts: Fonts, pack: Pack, listed?: Listing): Content[] {
  const heading = { text: fonts.text(title, SECTION), style: 'section', id: listed?.(title, true) } as Content;
  const rest = exhibits.flatMap((exhibit) => exhibitContent(exhibit, fonts, pack));
  // A heading stays with its headline figures and with what follows them.
  const opening = rest.splice(0, exhibits[0]?.type === 'headline' ? 2 : 1);
  const { unbreakable } = (opening.at(-1) ?? {}) as ContentStack;
  return [{ stack: [...(unbreakable ? [] : [roomToOpen(ABOVE_TABLE)]), heading, ...opening], unbreakable }, ...rest];
}

function chapterContent(
  { run, facts, sections, isLine }: Chapter,
  fonts: Fonts,
  pack: Pack,
  listed: Listing,
): Content[] {
  return [
    { text: fonts.text(run.name, CHAPTER), style: 'chapter', id: listed(run.name) } as Content,
    factsTable([...facts, ...warningFacts(run)], fonts),
    ...sections.flatMap((section) => sectionContent(section, fonts, pack, isLine ? undefined : listed)),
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

function footerText({ front, preset, head }: Pack): string {
  const chain = `${headName(preset)} ${head.hash}`;
  if (!front) return chain;
  return `${front.draft ? 'Draft  ·  ' : ''}${preset === 'audit' ? chain : front.stamp}`;
}

function openingContent(pack: Pack, fonts: Fonts): Content[] {
  if (pack.front)
    return frontContent(pack, pack.front, fonts, (own) => exhibitContent(own, fonts, { ...pack, preset: 'board' }));
  return [
    { text: fonts.text(pack.title, TITLE), fontSize: TITLE.size, bold: true, color: ACCENT, margin: [0, 200, 0, 16] },
    factsTable(pack.facts, fonts),
  ];
}

function contentsOf(entries: Entry[], firstPage: number, fonts: Fonts): Content[] {
  const width = PAGE_WIDTH - NUMBER_WIDTH - 8;
  const body = entries.map(({ id, title, isSection, page = 0 }) => {
    const [bold, marginLeft] = [!isSection, isSection ? INDENT : 0];
    const common = { linkToDestination: id, bold, marginTop: isSection ? 1 : 6 };
    return [
      { ...common, text: fonts.text(title, { width: width - marginLeft, size: 9, bold }), marginLeft },
      { ...common, text: String(firstPage + page), alignment: 'right' as const },
    ];
  });
  return [
    { text: 'Contents', style: 'chapter' },
    { table: { widths: [width, NUMBER_WIDTH], body, dontBreakRows: true }, layout: BARE },
  ];
}

function partsOf(pack: Pack, fonts: Fonts): Part[] {
  const commentary: Part = (listed) => [
    { text: 'Commentary', style: 'chapter', id: listed('Commentary') } as Content,
    { text: fonts.text(pack.commentary, PROSE), fontSize: PROSE.size, lineHeight: 1.25 },
  ];
  return [
    ...(pack.commentary && !pack.front ? [commentary] : []),
    ...pack.chapters.map(
      (chapter): Part =>
        (listed) =>
          chapterContent(chapter, fonts, pack, listed),
    ),
  ];
}

function printPart(press: Press, part: Part, entries: Entry[]): void {
  const own = new Map<string | undefined, Entry>();
  const pages = press.layOut(
    part((title, isSection) => {
      const id = `heading-${entries.length + own.size}`;
      own.set(id, { id, title, isSection });
      return id;
    }),
  );
  pages.forEach(({ items }, k) => {
    for (const { item } of items) {
      const entry = own.get(item.id);
      if (entry) entry.page ??= press.pageCount + k;
    }
  });
  entries.push(...own.values());
  press.print(pages);
}

function designOf(pack: Pack): Design {
  return {
    title: pack.title,
    defaultStyle: { font: MAIN_FONT, fontSize: 9, color: '#1b2430' },
    styles: {
      chapter: { fontSize: CHAPTER.size, bold: true, color: ACCENT, marginBottom: 8 },
      section: { fontSize: SECTION.size, bold: true, color: ACCENT, margin: [0, 14, 0, 2] },
      caption: { fontSize: CAPTION.size, bold: true, margin: [0, 9, 0, 3] },
      note: { fontSize: NOTE.size, color: GREY, marginTop: 3 },
    },
    footer: { text: footerText(pack), colour: GREY },
  };
}

/** Long names and wide tables can take more room than a Board report estimated. */
function boardPages(press: Press, whole: Pack, fonts: Fonts): Page[] {
  for (let pack = whole; ;) {
    const pages = press.layOut([...openingContent(pack, fonts), ...boardContent(pack, fonts)]);
    const shorter = pages.length > BOARD_PAGES && withoutLastExhibit(pack);
    if (!shorter) return pages;
    pack = shorter;
  }
}

export async function pdfReport(pack: Pack): Promise<Uint8Array> {
  const fonts = new Fonts();
  const press = new Press(designOf(pack), fonts);
  if (pack.preset === 'board') {
    press.print(boardPages(press, pack, fonts));
    return press.finish();
  }
  const entries: Entry[] = [];
  withLeanHeap(() => partsOf(pack, fonts).forEach((part) => printPart(press, part, entries)));
  if (pack.front || hasCover(pack)) {
    const opening = press.layOut(openingContent(pack, fonts));
    // The numbers have a column of fixed width, so they cannot change how long the contents are.
    const { length } = press.layOut(contentsOf(entries, 1, fonts));
    press.print([...opening, ...press.layOut(contentsOf(entries, opening.length + length + 1, fonts))], 0);
  }
  return press.finish();
}
