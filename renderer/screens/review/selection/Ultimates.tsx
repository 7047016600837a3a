import { type ReactNode, useState } from 'react';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { outstandingOf } from '#engine/subjects/reserving/review/projection.ts';
import type { Blend } from '#engine/subjects/reserving/review/schema.ts';
import { valuationDateOf } from '#engine/subjects/reserving/review/valuation.ts';
import { useEditor } from '#renderer/panels/form/editor.ts';
import type { Edit } from '#renderer/panels/form/edits.ts';
import { Block } from '#renderer/parts/controls/Block.tsx';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import type { GridCell } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { Change } from '#renderer/parts/grid/props.ts';
import { rowsOf } from '#renderer/parts/grid/selection.ts';
import { choiceOf, withRow, withWeights } from './choices.ts';
import { sheetColumns } from './columns.ts';
import { fitted, ORIGIN_WIDTH, useFit } from './fit.ts';
import type { Sheet } from './sheet.ts';
import { typedWeights } from './weight-cells.ts';
import { retyped, shared } from './weights.ts';

const FIRST_METHOD = 1;
const BLANK: GridCell = { value: undefined, format: 'text', readOnly: true };

interface Props {
  sheet: Sheet;
  showsWeights: boolean;
  tools: ReactNode;
}

/** Every method's ultimate by origin, and which of them is selected. */
export function Ultimates({ sheet, showsWeights, tools }: Props): ReactNode {
  const editor = useEditor();
  const [marked, setMarked] = useState<number[]>([]);
  const { input, losses, compared, selected } = sheet;
  const { labels } = losses;
  const choices = labels.map((_, i) => choiceOf(input, i, labels.length));
  const { width, leading, frame } = useFit(sheet.bases.filter((basis) => choices.some((own) => own.weights[basis])));
  const columns = fitted(sheetColumns(sheet, choices, editor, showsWeights), leading, width);
  const bases = columns.flatMap(({ basis }) => basis ?? []);
  // A row for an origin that has gone has no place on the sheet, and would otherwise block the results for good.
  const standing = input.blend?.filter(({ origin }) => origin < labels.length);
  const blendWith = (rows: [origin: number, row: Blend | undefined][]): Edit => [
    ['blend'],
    rows.reduce((blend, [origin, row]) => withRow(blend, origin, row), standing),
  ];

  const pick = (origin: number, column: number, sharing: boolean): void => {
    const [basis, choice] = [bases[column - FIRST_METHOD], choices[origin]];
    if (!basis || !choice) return;
    const isLeaving = sharing && choice.weights[basis];
    if (!isLeaving && typeof compared?.selection.methods[basis]?.[origin] !== 'number') return;
    const weights = sharing ? shared(choice.weights, basis) : { [basis]: 1 };
    editor.edit(blendWith([[origin, withWeights(choice, origin, weights)]]));
  };

  const onEdit = (changes: Change[]): void => {
    const ruleReasons: Edit[] = [];
    const rows = [...Map.groupBy(changes, ({ row }) => row)].map(([origin, own]): [number, Blend | undefined] => {
      const choice = choices[origin];
      const [typed, reason] = ['ultimate', 'comment'].map((key) =>
        own.find(({ column }) => columns[column].edits === key),
      );
      const weights = typedWeights(own, bases, FIRST_METHOD);
      let row = choice.own;
      if (typed?.value !== undefined) row = { origin, ultimate: typed.value as number, comment: row?.comment };
      else if (typed && row?.ultimate !== undefined) row = undefined;
      else if (weights) {
        const settled = retyped(choice.weights, weights, bases);
        row = settled && withWeights(choice, origin, settled);
      }
      if (!reason) return [origin, row];
      const comment = reason.value as string | undefined;
      if (row) return [origin, { ...row, comment }];
      if (!choice.rule) return [origin, comment ? { origin, weights: choice.inherited, comment } : undefined];
      // The reason shown is the rule's, so it is the rule's that was edited.
      if (!choice.own)
        ruleReasons.push([['byMaturity', input.byMaturity?.indexOf(choice.rule) ?? 0, 'comment'], comment]);
      return [origin, undefined];
    });
    editor.edit(blendWith(rows), ...ruleReasons);
  };

  const cell = (row: number, column: number): GridCell => {
    const own = columns[column];
    if (!own || row > labels.length) return BLANK;
    return row < labels.length ? own.cell(row) : (own.total ?? { ...BLANK, tone: 'total' });
  };
  const date = valuationDateOf(input.triangle);
  const allTools = (
    <>
      {selected && (
        <output className="outcome" aria-label="Selected reserve">
          {selected.earned.some((share) => share < 1) ? 'Outstanding' : 'Reserve'}{' '}
          <b>{formatValue(outstandingOf(selected), 'amount', LOCALE)}</b>
        </output>
      )}
      {tools}
      <button
        className="quiet"
        title="The origin then follows its rule, or the review’s method"
        disabled={!marked.some((row) => choices[row]?.own)}
        onClick={() => editor.edit(blendWith(marked.map((row) => [row, undefined])))}
      >
        Take back this origin’s selection
      </button>
    </>
  );
  return (
    <Block title={date ? `Ultimates at ${dateText(date)}` : 'Ultimates'} tools={allTools}>
      <p className="help">
        {showsWeights
          ? 'Type a weight, and the origin’s other selected methods share what is left.'
          : 'Click an ultimate, or press Space, to select it. With Shift, it shares the weight with those selected.'}
        {columns.some(({ pinned }) => pinned !== undefined) && ` Scroll sideways for all ${bases.length} methods.`}
        {!bases.includes('bornhuetter-ferguson') && ' Premiums and an expected loss ratio, below, bring more methods.'}
      </p>
      <div {...frame}>
        <DataGrid
          label="Selection"
          rowCount={labels.length + 1}
          maxHeight={480}
          side={{ heading: 'Origin', width: ORIGIN_WIDTH, text: (i) => labels[i] ?? 'Total' }}
          columns={columns.map(({ basis, edits, cell: _, total, ...column }) => column)}
          cell={cell}
          onActivate={(row, column) => pick(row, column, false)}
          onShiftActivate={(row, column) => pick(row, column, true)}
          onEdit={onEdit}
          onSelect={(selection) => setMarked(rowsOf(selection))}
        />
      </div>
    </Block>
  );
}
