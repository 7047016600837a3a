import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { isPeriod, parseAge, parseWhen, QUALIFIER } from '#engine/foundation/notation/periods.ts';
import { last, range } from '#engine/foundation/numerics/arrays.ts';
import { type Amount, assemble } from './assemble.ts';
import { axesOf, type Label } from './axes.ts';
import { type Block, isAmount } from './blocks.ts';
import { looseAmount, numberReader } from './conventions.ts';
import { checkLimit } from './limits.ts';
import { Question } from './options.ts';
import { type Context, type NamedTriangle, type Reading, Reconciliation, TOTALS } from './reading.ts';
import { isPremiumWord, isTotalWord, keyOf, refuseCell, textOf } from './sheet.ts';

const DEVELOPMENT_WORDS = /^(dev|age|lag|months?$|abwickl)/;

/** Origins run across if the side is ages under periods, or if amounts stand where the side is later than the top. */
function isTransposed({ sheet: { head }, options }: Context, block: Block, top: Label[], side: Label[]): boolean {
  if (options.layout) return options.layout === 'transposed';
  if (block.header === undefined || block.labelColumn === undefined) return false;
  const [topDated, sideDated] = [top, side].map((labels) => isPeriod(labels[0].cell));
  if (topDated !== sideDated) return topDated;
  if (!topDated) {
    const corner = keyOf(head[block.header][block.labelColumn]);
    const spaced = (labels: Label[]): boolean =>
      labels.length > 1 &&
      Math.abs((parseAge(labels[1].cell)?.value ?? 0) - (parseAge(labels[0].cell)?.value ?? 0)) > 1;
    return (
      !spaced(top) &&
      (spaced(side) || (DEVELOPMENT_WORDS.test(corner) && !/origin|accident/.test(corner) && corner.length < 18))
    );
  }
  const months = (labels: Label[]): number[] =>
    labels.map(
      ({ cell }) =>
        (parseWhen(cell, 'dmy') ?? parseWhen(cell, 'mdy'))?.month ??
        12 * parseInt(keyOf(cell).replace(/^\D+/, '').slice(0, 4)),
    );
  const [across, down] = [months(top), months(side)];
  let balance = 0;
  block.rows.forEach((r, i) =>
    block.columns.forEach(
      (c, j) =>
        (balance += isAmount(head[r][c]) && /[1-9]/.test(String(head[r][c])) ? Math.sign(down[i] - across[j]) : 0),
    ),
  );
  return balance > 0;
}

function readBlock(context: Context, block: Block, book: Reconciliation): NamedTriangle {
  const { sheet, options, trace } = context;
  const { head } = sheet;
  const { header, labelColumn, shift, columns } = block;
  checkLimit('periods', Math.max(block.rows.length, columns.length));
  const notes: string[] = [];
  // Rows without periods are taken oldest first, unless they grow longer.
  const length = (r: number): number => columns.findLastIndex((c) => isAmount(head[r][c]));
  const rows = length(block.rows[0]) < length(last(block.rows)) ? block.rows.toReversed() : block.rows;
  const top = columns.map((column, k): Label => ({
    cell: header === undefined ? k + 1 : head[header][column - shift],
    row: header ?? rows[0],
    column,
  }));
  const side = rows.map((row, k): Label => ({
    cell: labelColumn === undefined ? k + 1 : head[row][labelColumn],
    row,
    column: labelColumn ?? columns[0],
  }));
  if (header === undefined)
    notes.push('No row of ages was found, so the columns are taken as consecutive development periods.');
  const transposed = isTransposed(context, { ...block, rows }, top, side);
  const span: [number, number] = [block.rows[0], last(block.rows)];
  trace.found.layout = transposed ? 'transposed' : 'wide';
  trace.found.headerRow = header === undefined ? undefined : header + 1;
  trace.marks.push({ role: 'value', rows: span, columns });
  if (header !== undefined)
    trace.marks.push({
      role: transposed ? 'origin' : 'development',
      rows: [header, header],
      columns: columns.map((c) => c - shift),
    });
  if (labelColumn !== undefined)
    trace.marks.push({ role: transposed ? 'development' : 'origin', rows: span, columns: [labelColumn] });

  const headingOf = (c: number): string => (header === undefined ? '' : textOf(head[header][c - shift]));
  const beside = range(last(columns) + 4).slice(Math.max(0, Math.min(labelColumn ?? Infinity, columns[0]) - 1));
  const others = beside.filter(
    (c) =>
      !columns.includes(c) &&
      c !== labelColumn &&
      !Object.hasOwn(block.segment, headingOf(c)) &&
      (c <= last(columns) + 1 || isPremiumWord(headingOf(c))) &&
      rows.some((r) => isAmount(head[r][c])),
  );
  const premiumColumn = transposed
    ? undefined
    : others.find((c) =>
        options.columns?.premium ? keyOf(headingOf(c)) === keyOf(options.columns.premium) : isPremiumWord(headingOf(c)),
      );
  const premiumRow = transposed ? block.strays.find((r) => isPremiumWord(head[r][labelColumn ?? 0])) : undefined;
  // A spoilt heading must not cost the triangle a column.
  const isAxis = (c: number): boolean => isPeriod(headingOf(c)) || parseAge(headingOf(c)) !== undefined;
  const startsLate =
    (parseAge(top[0].cell)?.value ?? 0) > (parseAge(top[1]?.cell)?.value ?? Infinity) / 2 || isPeriod(top[0].cell);
  const spoilt = others.find((c) => {
    if (header === undefined || c === premiumColumn || isTotalWord(headingOf(c))) return false;
    return c === columns[0] - 1
      ? startsLate && c > (labelColumn ?? -1)
      : c === last(columns) + 1 && (headingOf(c).startsWith('#') || isAxis(c + 1));
  });
  if (spoilt !== undefined)
    refuseCell(sheet, header ?? 0, spoilt, headingOf(spoilt), 'is not an age or a period like the headings beside it');
  if (premiumColumn !== undefined) trace.marks.push({ role: 'premium', rows: span, columns: [premiumColumn] });
  const numeric = premiumColumn === undefined ? columns : [...columns, premiumColumn];
  const read = numberReader(
    context,
    () => (visit) => void block.rows.some((r) => numeric.some((c) => visit(head[r][c], r, c))),
  );

  const amounts = block.rows.flatMap((row) =>
    columns.map((column, j): Amount => {
      const i = rows.indexOf(row);
      return {
        origin: transposed ? j : i,
        development: transposed ? i : j,
        value: read(head[row][column], row, column),
        row,
        column,
      };
    }),
  );
  const [origins, developments] = transposed ? [top, side] : [side, top];
  const filled = origins.map((): number[] => []);
  for (const { origin, development, value } of amounts) if (value) filled[origin].push(development);
  const axes = axesOf(context, { origins, developments, developmentHeading: '', filled });

  const unexplained: string[] = [];
  const leave = (label: string, place: string, cells: [number, number][]): void => {
    const isTotal = isTotalWord(label);
    if (!isTotal) unexplained.push(label ? `${place} ("${label}")` : place);
    for (const [r, c] of cells)
      if (isAmount(head[r][c]))
        book.leave(isTotal ? TOTALS : 'outside the triangle', looseAmount(head[r][c], trace.found.decimal));
  };
  // Nor must a spoilt label cost it an origin.
  const lost = block.strays.find((r) => {
    const label = labelColumn === undefined || transposed ? '' : textOf(head[r][labelColumn]);
    return (r === span[0] - 1 || r === span[1] + 1) && /^\W*(19|20)\d\d\b/.test(label) && !isTotalWord(label);
  });
  if (lost !== undefined)
    refuseCell(sheet, lost, labelColumn ?? 0, head[lost][labelColumn ?? 0], 'is not a label like those beside it');
  for (const { cell } of origins)
    if (QUALIFIER.test(textOf(cell)))
      notes.push(`"${textOf(cell)}" is read as one whole origin period, like the others.`);
  for (const r of block.strays)
    if (r !== premiumRow)
      leave(
        labelColumn === undefined ? '' : textOf(head[r][labelColumn]),
        `row ${r + 1}`,
        columns.map((c) => [r, c]),
      );
  for (const c of others)
    if (c !== premiumColumn)
      leave(
        headingOf(c),
        `column ${columnLetters(c)}`,
        rows.map((r) => [r, c]),
      );
  if (unexplained.length) notes.push(`Amounts outside the triangle are left out: ${listText(unexplained)}.`);

  const titled = /incremental|non-?cumulative|inkrement/i.test(`${block.title} ${sheet.name}`);
  if (titled && options.incremental === undefined)
    notes.push('The amounts are read as incremental, as their title says.');
  const premium =
    premiumColumn !== undefined
      ? rows.map((r) => read(head[r][premiumColumn], r, premiumColumn))
      : premiumRow !== undefined
        ? columns.map((c) => read(head[premiumRow][c], premiumRow, c))
        : undefined;
  const triangle = assemble(context, axes, amounts, book, {
    incremental: options.incremental ?? (titled || undefined),
    premium,
    notes,
  });
  return { name: block.title, folder: '', triangle };
}

export function readWide(context: Context, all: Block[]): Reading {
  const { options, trace, many } = context;
  const titles = all.map(
    ({ title, header, rows, columns }) => title || `Triangle at ${columnLetters(columns[0])}${(header ?? rows[0]) + 1}`,
  );
  trace.blocks = all.length > 1 ? titles : [];
  const matches = ({ segment }: Block): boolean =>
    Object.entries(options.where ?? {}).every(([heading, value]) =>
      Object.entries(segment).some(([key, own]) => keyOf(key) === keyOf(heading) && keyOf(own) === keyOf(value)),
    );
  const chosen = all.filter(
    (block, k) =>
      matches(block) &&
      (options.block === undefined ||
        String(options.block) === String(k + 1) ||
        keyOf(options.block) === keyOf(titles[k])),
  );
  if (chosen.length === 0)
    refuse([], `no triangle matches; the sheet has ${listText(titles.map((title) => `"${title}"`))}`);
  if (chosen.length > 1 && !many) {
    throw new Question(
      'block',
      `The sheet holds ${chosen.length} triangles: ${listText(chosen.map((block) => titles[all.indexOf(block)]))}.`,
      chosen.map((block) => ({ label: titles[all.indexOf(block)], value: all.indexOf(block) + 1 })),
    );
  }
  checkLimit('triangles', chosen.length);
  const reconciliation = new Reconciliation('cells');
  const triangles = chosen.map((block) => ({
    ...readBlock({ ...context, notes: [...context.notes] }, block, reconciliation),
    name: all.length > 1 ? titles[all.indexOf(block)] : block.title,
  }));
  return { triangles, reconciliation };
}
