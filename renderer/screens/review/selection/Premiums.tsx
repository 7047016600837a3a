import type { ReactNode } from 'react';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import { earnedShares } from '#engine/subjects/reserving/review/exposure.ts';
import { errorAt, useEditor } from '#renderer/panels/form/editor.ts';
import type { Edit } from '#renderer/panels/form/edits.ts';
import { Block } from '#renderer/parts/controls/Block.tsx';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import type { Entry, GridCell } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { Change, GridColumn } from '#renderer/parts/grid/props.ts';
import type { Format } from '#engine/foundation/exhibits/exhibit.ts';
import { Derivation } from './Derivation.tsx';
import { withRow } from './choices.ts';
import type { Sheet } from './sheet.ts';

interface PremiumColumn extends GridColumn {
  cell(origin: number): GridCell;
  edit(changes: Change[]): Edit;
}

/** What the methods on premium need, by origin. */
export function Premiums({ sheet: { input, losses, compared } }: { sheet: Sheet }): ReactNode {
  const editor = useEditor();
  const { triangle, premium, typedPremiums, method, exposure } = input;
  const { labels } = losses;
  const worked = compared?.choices.method;
  const workedOut = (value: Entry, format: Format, hint: string): GridCell => ({
    value,
    format,
    hint,
    readOnly: true,
    tone: 'default',
  });
  const listed = premium ?? triangle.premium ?? [];
  const ratios = labels.map((_, i): Entry =>
    Array.isArray(method?.lossRatio) ? method.lossRatio[i] : method?.lossRatio,
  );
  const byTime = earnedShares(losses, { period: exposure?.period });
  const changed = (changes: Change[], current: Entry[]): Entry[] => {
    const own = new Map(changes.map(({ row, value }) => [row, value]));
    return labels.map((_, i) => (own.has(i) ? own.get(i) : current[i]) ?? null);
  };
  /** A list by origin, in which a typed entry is a row and a cleared one is none. */
  const rowsWith = (rows: { origin: number }[] | undefined, key: string, changes: Change[], usual: Entry[]): unknown =>
    changes.reduce((all, { row: origin, value }) => {
      const row = { ...all?.find((own) => own.origin === origin), origin, [key]: value };
      return withRow(all, origin, value === undefined || value === usual[origin] ? undefined : row);
    }, rows);

  const columns: PremiumColumn[] = [
    {
      heading: 'Premium',
      width: 120,
      cell: (i) => {
        const k = typedPremiums?.findIndex(({ origin }) => origin === i) ?? -1;
        const typed = typedPremiums?.[k];
        if (!typed) {
          const missing = typeof listed[i] === 'number' ? undefined : errorAt(editor, ['premium']);
          return { value: listed[i], format: 'amount', error: errorAt(editor, ['premium', i]) ?? missing };
        }
        return {
          value: typed.amount,
          format: 'amount',
          tone: 'strong linked',
          hint: `Typed. Delete brings back ${formatValue(listed[i] ?? 'the blank', 'amount', LOCALE)}.`,
          error: errorAt(editor, ['typedPremiums', k], true),
        };
      },
      edit: (changes) => [['typedPremiums'], rowsWith(typedPremiums, 'amount', changes, listed)],
    },
    {
      heading: 'On-level factor',
      help: 'Brings the premium to a common level of rates, for the methods.',
      cell: (i) =>
        input.rateChanges?.length && !method?.onLevel
          ? workedOut(worked?.onLevel?.[i], 'factor', 'From the rate changes.')
          : {
              value: method?.onLevel?.[i] ?? 1,
              format: 'factor',
              tone: method?.onLevel ? undefined : 'default',
              error: errorAt(editor, ['method', 'onLevel', i]) ?? errorAt(editor, ['method', 'onLevel']),
            },
      edit: (changes) => {
        const factors = changed(changes, method?.onLevel ?? []).map((factor) => factor ?? 1);
        return [['method', 'onLevel'], factors.every((factor) => factor === 1) ? undefined : factors];
      },
    },
    {
      heading: 'Expected loss ratio',
      cell: (i) =>
        input.derivedLossRatio && method?.lossRatio === undefined
          ? workedOut(
              compared?.worked.expected?.origins[i].lossRatio,
              'percent',
              'Derived from mature origins, on on-level premium.',
            )
          : { value: ratios[i], format: 'percent', error: errorAt(editor, ['method', 'lossRatio', i]) },
      edit: (changes) => {
        // The first ratio is every origin's, since a list with gaps gives no results.
        const all = changed(changes, method?.lossRatio === undefined ? labels.map(() => changes[0].value) : ratios);
        return [['method', 'lossRatio'], all.every((value) => value === all[0]) ? (all[0] ?? undefined) : all];
      },
    },
    {
      heading: 'Share earned',
      help: 'Of the whole period’s exposure: by time, unless you type it.',
      cell: (i) => {
        const k = exposure?.earned?.findIndex(({ origin }) => origin === i) ?? -1;
        return {
          value: exposure?.earned?.[k]?.share ?? byTime[i],
          format: 'percent',
          tone: k < 0 ? 'default' : 'strong linked',
          error: errorAt(editor, ['exposure', 'earned', k], true),
        };
      },
      edit: (changes) => [['exposure', 'earned'], rowsWith(exposure?.earned, 'share', changes, byTime)],
    },
  ];

  // What differs from the triangle's stays, as typed, so that no premium that the review has is changed.
  const follow = (): void => {
    const own = labels.flatMap((_, row) =>
      typedPremiums?.some(({ origin }) => origin === row) ? [] : { row, column: 0, value: listed[row] ?? undefined },
    );
    editor.edit(
      [['premium'], undefined],
      [['typedPremiums'], rowsWith(typedPremiums, 'amount', own, triangle.premium ?? [])],
    );
  };
  const tools = premium && (
    <button className="quiet" title="Those that differ from the triangle’s stay, as typed" onClick={follow}>
      Follow the triangle’s premiums
    </button>
  );
  return (
    <Block title="Premiums" tools={tools}>
      <p className="help">
        {premium
          ? 'This review holds its own list of premiums, which an import does not change.'
          : 'Premiums follow the triangle, except those that you type.'}
      </p>
      <DataGrid
        label="Premiums"
        rowCount={labels.length}
        side={{ heading: 'Origin', width: 74, text: (i) => labels[i] }}
        columns={columns.map(({ cell, edit, ...column }) => column)}
        cell={(i, column) =>
          (i < labels.length && columns[column]?.cell(i)) || { value: undefined, format: 'text', readOnly: true }
        }
        onEdit={(changes) =>
          editor.edit(...[...Map.groupBy(changes, ({ column }) => column)].map(([k, own]) => columns[k].edit(own)))
        }
      />
      <Derivation input={input} labels={labels} compared={compared} />
    </Block>
  );
}
