import type { ReactNode } from 'react';
import { table } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import type { OutputOf } from '#main/interfaces/api/handler.ts';
import { TableView } from '#renderer/panels/exhibits/TableView.tsx';
import { worded } from '#renderer/parts/controls/locale.ts';

export type ShownPlan = OutputOf<'close.plan'>;

const ORDER = ['lost', 'changed', 'kept'];

/** What the new close will hold, and for a roll forward what becomes of the last. */
export function PlanView({ plan: { lines, roleNames }, isRolled }: { plan: ShownPlan; isRolled: boolean }): ReactNode {
  const fates = lines
    .flatMap(({ name, fates: own }) => own.map((fate) => ({ name, ...fate })))
    .sort((a, b) => ORDER.indexOf(a.outcome) - ORDER.indexOf(b.outcome));
  const restated = lines.flatMap(({ name, restated: cells }) => cells.map((cell) => ({ name, cell })));
  const lost = fates.filter(({ outcome }) => outcome === 'lost').length;
  if (lines.length === 0) return null;
  return (
    <>
      {lost > 0 && (
        <p className="banner warning">
          {lost === 1 ? 'One judgement' : `${lost} judgements`} cannot be carried. Make {lost === 1 ? 'it' : 'them'}{' '}
          again in the new close if need be.
        </p>
      )}
      {isRolled && restated.length === 0 && <p className="help">No cell of the prior close is restated.</p>}
      {restated.length > 0 && (
        <TableView
          table={table('Restated cells', restated, [
            ['Line', 'text', ({ name }) => name],
            ['Cell', 'text', ({ cell }) => worded(cell)],
          ])}
        />
      )}
      {isRolled && fates.length > 0 && (
        <TableView
          table={table('What each judgement becomes', fates, [
            ['Line', 'text', ({ name }) => name],
            ['Judgement', 'text', ({ judgement }) => worded(judgement)],
            [
              'Becomes',
              'text',
              ({ outcome, becomes }) => worded(outcome === 'lost' ? `Not carried. ${becomes}` : becomes),
            ],
          ])}
        />
      )}
      <TableView
        table={table('A review for each line', lines, [
          ['Line', 'text', ({ name, isNew }) => (isRolled && isNew ? `${name} (new)` : name)],
          [
            'From',
            'text',
            ({ roles, hasPremium }) =>
              listText([...roles.map((role) => roleNames[role].toLowerCase()), ...(hasPremium ? ['premium'] : [])]),
          ],
        ])}
      />
    </>
  );
}
