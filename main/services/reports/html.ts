import { warningText } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { type Cell, cellDetail, type Exhibit, type Table, tableCaption } from '#engine/foundation/exhibits/exhibit.ts';
import { cellFormatter, figureRemarks, figureText, tableNotes } from '#engine/foundation/exhibits/format.ts';
import { omissionText } from './board.ts';
import { aroundCaveats } from './caveats.ts';
import { escaped } from './characters.ts';
import { type Chapter, type Front, hasCover, type Pack } from './pack.ts';
import { chartSvg } from './svg.ts';

const STYLE = `
body{font:14px/1.5 system-ui,sans-serif;color:#1b2430;max-width:1000px;margin:40px auto;padding:0 24px}
h1{font-size:26px;margin:48px 0 8px;color:#17406f}h2{font-size:18px;margin:32px 0 8px;border-bottom:1px solid #c9d2dd}h3{font-size:14px;margin:20px 0 6px}
.scroll{overflow-x:auto}table{border-collapse:collapse;font-variant-numeric:tabular-nums;font-size:13px}
th,td{padding:3px 10px;text-align:right;border-bottom:1px solid #e6eaef;white-space:nowrap}thead th{background:#eef2f7;vertical-align:bottom;white-space:normal}
.text{text-align:left;white-space:normal}tfoot td{font-weight:600;border-top:1px solid #44505e}.muted{font-style:italic}.struck{text-decoration:line-through}
dl{display:grid;grid-template-columns:130px 1fr;gap:2px 12px;font-size:13px}dt,.note{color:#55606e}dd{margin:0;overflow-wrap:anywhere}.note{font-size:12px;margin:4px 0}
.headline{display:flex;flex-wrap:wrap;gap:32px;margin:12px 0}.headline b{display:block;font-size:20px}.headline small{display:block;max-width:280px;color:#8a5a00}.prose,dd{white-space:pre-wrap}
.warnings{background:#fdf5e3;padding:8px 8px 8px 28px}figure{margin:0;break-inside:avoid}svg{max-width:100%;height:auto}@media print{article{break-before:page}}`;

const PRESET_STYLE = `
body{max-width:860px;margin:24px auto}header{border-bottom:2px solid #17406f;padding-bottom:8px;margin-bottom:16px;overflow-wrap:anywhere}header h1{margin:0}header p{margin:2px 0;color:#55606e;white-space:pre-wrap}header .title{font-size:18px;color:inherit}
.mark{float:right;padding:3px 14px;font-weight:700;color:#14633f;background:#e3f5eb}.draft{color:#8a5a00;background:#fdf5e3}h2{color:#17406f}
.front .headline{gap:8px}.front .headline div{flex:1;padding:10px 12px;background:#eef2f7;font-size:12px}.front .headline b{color:#17406f;font-size:22px}.front table,.board table{width:100%}
.checks{background:#fdf5e3;padding:8px 12px;margin:16px 0;font-size:13px}.checks p{margin:2px 0}`;

const tag = (name: string, text: string, attributes = ''): string => `<${name}${attributes}>${escaped(text)}</${name}>`;
const noteHtml = (text: string): string => tag('p', text, ' class="note"');
const factsHtml = (facts: [string, string][]): string =>
  `<dl>${facts.map(([name, value]) => tag('dt', name) + tag('dd', value)).join('')}</dl>`;

function tableHtml(table: Table, locale: string): string {
  const format = cellFormatter(table, locale);
  const rowHtml = (row: Cell[], depth = 0): string => {
    const cells = table.columns.map((column, c) => {
      const { muted, struck } = cellDetail(row[c]);
      const classes = [column.format === 'text' && 'text', muted && 'muted', struck && 'struck']
        .filter(Boolean)
        .join(' ');
      return tag(
        'td',
        format(row[c], c),
        (classes && ` class="${classes}"`) +
          (c === 0 && depth ? ` style="padding-left:${10 + 16 * Number(depth)}px"` : ''),
      );
    });
    return `<tr>${cells.join('')}</tr>`;
  };
  const head = table.columns
    .map((column) => tag('th', column.label, column.format === 'text' ? ' class="text"' : ''))
    .join('');
  const body = table.rows.map((row, r) => rowHtml(row, table.depths?.[r])).join('\n');
  const foot = table.total ? `<tfoot>${rowHtml(table.total)}</tfoot>` : '';
  return `${tag('h3', tableCaption(table))}<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody>${foot}</table></div>${tableNotes(table).map(noteHtml).join('')}`;
}

function exhibitHtml(exhibit: Exhibit, locale: string): string {
  if (exhibit.type === 'table') return tableHtml(exhibit, locale);
  if (exhibit.type === 'chart')
    return `<figure>${tag('h3', exhibit.title)}${chartSvg(exhibit, locale)}${exhibit.note ? noteHtml(exhibit.note) : ''}</figure>`;
  return `<div class="headline">${exhibit.figures
    .map(
      (figure) =>
        `<div>${escaped(figure.label)}${tag('b', figureText(exhibit, figure, locale))}${figureRemarks(figure)
          .map((remark) => tag('small', remark))
          .join('')}</div>`,
    )
    .join('')}</div>`;
}

function chapterHtml({ run, facts, sections }: Chapter, index: number, locale: string): string {
  const warnings = run.warnings.map(warningText);
  return [
    `<article id="chapter-${index}">${tag('h1', run.name)}`,
    factsHtml([...facts, ['Warnings', warnings.length ? String(warnings.length) : 'None']]),
    warnings.length ? `<ol class="warnings">${warnings.map((warning) => tag('li', warning)).join('')}</ol>` : '',
    ...sections.flatMap(({ title, exhibits }) => [
      tag('h2', title),
      ...exhibits.map((exhibit) => exhibitHtml(exhibit, locale)),
    ]),
    '</article>',
  ].join('\n');
}

function frontHtml({ title, commentary, locale }: Pack, front: Front): string {
  const { company, particulars, draft, caveats, basis, checks, reviews } = front;
  const [figures, rest] = aroundCaveats(front);
  return present([
    '<section class="front"><header>',
    draft ? '<span class="mark draft">DRAFT</span>' : '<span class="mark">Signed off</span>',
    tag('h1', company ?? title),
    company && tag('p', title, ' class="title"'),
    `${tag('p', particulars)}</header>`,
    ...figures.map((exhibit) => exhibitHtml(exhibit, locale)),
    caveats && tag('p', caveats),
    ...rest.map((exhibit) => exhibitHtml(exhibit, locale)),
    basis && noteHtml(basis),
    commentary && `<h2>Commentary</h2>${tag('p', commentary, ' class="prose"')}`,
    checks.length > 0 &&
      `<div class="checks"><b>Check this</b>${checks.map((check) => tag('p', check)).join('')}</div>`,
    ...reviews.map(noteHtml),
    '</section>',
  ]).join('\n');
}

function boardHtml(pack: Pack): string {
  const sections = pack.chapters.flatMap(({ run, sections: own }) =>
    own.flatMap(({ title, exhibits }) => [
      tag('h2', pack.chapters.length > 1 ? `${run.name}: ${title}` : title),
      ...exhibits.map((exhibit) => exhibitHtml(exhibit, pack.locale)),
    ]),
  );
  return `<section class="board">${sections.join('\n')}${noteHtml(omissionText(pack))}</section>`;
}

function bodyHtml(pack: Pack): string {
  const { front, preset, locale } = pack;
  if (front && preset === 'board') return [frontHtml(pack, front), boardHtml(pack), noteHtml(front.stamp)].join('\n');
  const entries = pack.chapters.map(({ run }, index) => `<li>${tag('a', run.name, ` href="#chapter-${index}"`)}</li>`);
  const contents = `<h2>Contents</h2><ol>${entries.join('')}</ol>`;
  const chapters = pack.chapters.map((chapter, index) => chapterHtml(chapter, index, locale)).join('\n');
  if (front)
    return [frontHtml(pack, front), entries.length > 1 ? contents : '', chapters, noteHtml(front.stamp)].join('\n');
  const cover = `${tag('h1', pack.title)}${factsHtml(pack.facts)}${tag('p', pack.commentary, ' class="prose"')}${contents}`;
  return `${hasCover(pack) ? cover : ''}\n${chapters}`;
}

/** One file with no script, and nothing to fetch. */
export function htmlReport(pack: Pack): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${tag('title', pack.title)}<style>${STYLE}${pack.front ? PRESET_STYLE : ''}</style></head><body><main>
${bodyHtml(pack)}
</main></body></html>
`;
}
