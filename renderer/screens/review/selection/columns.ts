import { present } from '#engine/foundation/exhibits/build.ts';
import { formatValue, percentText } from '#engine/foundation/exhibits/format.ts';
import { largest, sum } from '#engine/foundation/numerics/arrays.ts';
import { weightsText } from '#engine/subjects/reserving/review/judgements.ts';
import { BASES, type Basis } from '#engine/subjects/reserving/review/schema.ts';
import { type Editor, errorAt } from '#renderer/panels/form/editor.ts';
import { LOCALE, worded } from '#renderer/parts/controls/locale.ts';
import type { GridCell } from '#renderer/parts/grid/cells.ts';
import type { GridColumn } from '#renderer/parts/grid/props.ts';
import type { Choice } from './choices.ts';
import { headingOf, type Sheet } from './sheet.ts';
import { weightCell } from './weight-cells.ts';
import { isUneven } from './weights.ts';

export interface SheetColumn extends GridColumn {
  width: number;
  /** The method whose ultimates it holds. */
  basis?: Basis;
  /** What an edit in it changes. */
  edits?: 'ultimate' | 'comment';
  cell(origin: number): GridCell;
  total?: GridCell;
}

type Amounts = (number | null | undefined)[];

const SIGN_WIDTH = 6;

function reasonCell({ own, rule }: Choice): GridCell {
  if (own || !rule) return { value: own?.comment, format: 'text', hint: own?.comment };
  const text = `Rule: youngest ${rule.youngest}${rule.comment ? `. ${rule.comment}` : ''}`;
  return { value: rule.comment, format: 'text', text, hint: text, tone: 'default' };
}

/** The latest amount, then a column for each method, then the selection. */
export function sheetColumns(sheet: Sheet, choices: Choice[], editor: Editor, showsWeights: boolean): SheetColumn[] {
  const { input, losses, compared, selected, bases } = sheet;
  const reported = compared?.incurred?.losses;
  const latest = losses.labels.map((label) => {
    const { origins, labels } = reported ?? losses;
    return origins[labels.indexOf(label)]?.latest;
  });
  const ultimates: Amounts = selected?.selection.ultimates ?? latest.map(() => null);
  const prior = losses.labels.map((label) => input.prior?.origins?.find(({ origin }) => origin === label)?.ultimate);
  const changes = prior.map((was, i) => {
    const is = ultimates[i];
    return was === undefined ? undefined : typeof is === 'number' ? is - was : null;
  });
  const scale = largest([...latest, ...ultimates].map((amount) => Math.abs(amount ?? 0)));
  const shown = (amount: number | null): string => formatValue(amount, 'amount', LOCALE, scale);
  const widthOf = (amounts: Amounts): number => {
    const sizes = [...amounts, sum(amounts.map((amount) => amount ?? 0))].map((amount) => Math.abs(amount ?? 0));
    return Math.max(78, 16 + 7.5 * shown(largest(sizes)).length);
  };
  // One width for all ultimates, so that a selection moves no column.
  const width = largest([latest, ...Object.values(compared?.selection.methods ?? {})].map(widthOf));

  const figure = (value: Amounts[number], tone?: string, signed = false): GridCell => ({
    value,
    format: 'amount',
    text:
      value === undefined
        ? ''
        : `${signed && /[1-9]/.test(shown(value)) && Number(value) > 0 ? '+' : ''}${shown(value)}`,
    readOnly: true,
    tone,
  });
  const totalOf = (amounts: Amounts): number | null =>
    amounts.includes(null) ? null : sum(amounts.map((amount) => amount ?? 0));
  const figures = (
    amounts: Amounts,
    tone?: string,
    signed?: boolean,
  ): Pick<SheetColumn, 'width' | 'cell' | 'total'> => ({
    width: signed ? widthOf(amounts) + SIGN_WIDTH : Math.max(width, widthOf(amounts)),
    cell: (i) => figure(amounts[i], tone, signed),
    total: figure(totalOf(amounts), 'total', signed),
  });
  const faultAt = ({ own, rule }: Choice, ...inside: string[]): string | undefined => {
    if (own) return errorAt(editor, ['blend', input.blend?.indexOf(own) ?? 0, ...inside]);
    return rule && errorAt(editor, ['byMaturity', input.byMaturity?.indexOf(rule) ?? 0, ...inside]);
  };

  const methodColumn = (basis: Basis): SheetColumn => {
    const amounts = compared?.selection.methods[basis] ?? latest.map(() => null);
    const hasUneven = choices.some(({ weights }) => weights[basis] && isUneven(weights));
    const cell = (i: number): GridCell => {
      const { weights } = choices[i];
      const weight = weights[basis];
      const error = weight ? (faultAt(choices[i], 'weights', basis) ?? faultAt(choices[i], 'weights')) : undefined;
      const picking = { ...weightCell(weight, showsWeights), error };
      if (showsWeights) return picking;
      const share = weight && isUneven(weights) ? `${worded(percentText(Number(weight.toFixed(3))))} × ` : '';
      return {
        ...picking,
        value: amounts[i],
        format: 'amount',
        text: share + shown(amounts[i]),
        hint: weight ? `${BASES[basis]}, with a weight of ${worded(percentText(weight))}.` : undefined,
      };
    };
    const heading = headingOf(basis, input);
    return {
      heading,
      basis,
      help: BASES[basis],
      width: Math.max(width, /Benktander|Frequency/.test(heading) ? 88 : 0) + (hasUneven && !showsWeights ? 48 : 0),
      cell,
      total: showsWeights ? undefined : figure(totalOf(amounts), 'total'),
    };
  };
  const typedCell = (i: number): GridCell => {
    const value = choices[i].own?.ultimate;
    return {
      value,
      format: 'amount',
      text: typeof value === 'number' ? shown(value) : undefined,
      tone: value === undefined ? undefined : 'picked',
      error: faultAt(choices[i], 'ultimate'),
    };
  };

  return present<SheetColumn>([
    { heading: reported ? 'Incurred' : 'Latest', ...figures(latest, 'given') },
    ...bases.map(methodColumn),
    { heading: 'Typed', help: 'An ultimate of your own.', width, edits: 'ultimate', cell: typedCell },
    {
      heading: 'Selected',
      ...figures(ultimates, 'strong'),
      // The method's own column may have scrolled out of sight.
      cell: (i) => ({ ...figure(ultimates[i], 'strong'), hint: weightsText(choices[i].weights) || 'Typed' }),
    },
    input.prior && { heading: 'Prior', help: 'Last period’s selected ultimate.', ...figures(prior) },
    input.prior && { heading: 'Change', help: 'Of the origins that it had.', ...figures(changes, '', true) },
    {
      heading: 'Reason',
      width: 130,
      isText: true,
      stretch: true,
      edits: 'comment',
      cell: (i) => reasonCell(choices[i]),
    },
  ]);
}
