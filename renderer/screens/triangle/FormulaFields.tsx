import { type ReactNode, useState } from 'react';
import type { Link } from '#engine/foundation/inputs/links.ts';
import type { Formula } from '#engine/foundation/triangle/formula.ts';
import { useTriangleOptions } from '#renderer/panels/triangle/options.ts';
import { Check, InputField, Labelled, SelectField } from '#renderer/parts/controls/controls.tsx';
import { matches } from '#renderer/parts/controls/search.ts';
import { TextEntry } from '#renderer/parts/controls/TextEntry.tsx';
import { exactText, parseEntry } from '#renderer/parts/grid/cells.ts';

const LISTED = 100;

const OPERATIONS: Record<Formula['formula'], string> = {
  sum: 'Plus: a sum of segments',
  difference: 'Less: net from gross, or case from incurred',
  ratio: 'Divided by: paid to incurred, or average cost',
  cap: 'Capped: a limit on each origin’s total',
};

const PREMIUMS: Record<NonNullable<Formula['premium']>, string> = {
  combined: 'Added or subtracted, as the amounts are',
  first: 'The first triangle’s',
  none: 'None',
};

export const idOf = (link?: Link): string => (link && 'fromItem' in link ? String(link.fromItem) : '');

const capOf = (text: string): unknown => parseEntry(text, { format: 'amount' });

function capFault(text: string): string | undefined {
  const cap = capOf(text);
  return typeof cap === 'number' && cap > 0 ? undefined : 'A cap is an amount above zero.';
}

/** What is done to a formula's first triangle, and with which others. `own` is the formula's item, if it has one. */
export function FormulaFields({
  formula,
  own,
  onChange,
}: {
  formula: Formula;
  own?: number;
  onChange(formula: Formula): void;
}): ReactNode {
  const [all, [search, setSearch]] = [useTriangleOptions(), useState('')];
  const [first, ...others] = formula.of;
  const chosen = others.map(idOf);
  // Those that it opened with head the list, which does not reorder under the pointer.
  const [leading] = useState(chosen);
  const found = Object.keys(all).filter((id) => id !== idOf(first) && Number(id) !== own && matches(search, all[id]));
  const choose = (ids: string[]): void =>
    onChange({ ...formula, of: [first, ...ids.map((id) => others[chosen.indexOf(id)] ?? { fromItem: Number(id) })] });
  const operate = (next = formula.formula): void =>
    onChange(
      next === 'cap'
        ? { formula: next, of: [first] }
        : { formula: next, of: formula.of, premium: next === 'ratio' ? undefined : formula.premium },
    );
  return (
    <>
      <SelectField
        label={all[idOf(first)] ?? 'The first triangle'}
        help="Cell by cell on cumulative amounts; several others are added first."
        value={formula.formula}
        options={OPERATIONS}
        onChoose={operate}
      />
      {formula.formula === 'cap' ? (
        <Labelled label="Cap" help="To cap single claims, import their loss run with a cap.">
          {(control) => (
            <TextEntry
              {...control}
              className="figure"
              value={exactText({ value: formula.cap, format: 'amount' })}
              check={capFault}
              onCommit={(text) => onChange({ ...formula, cap: Number(capOf(text)) })}
            />
          )}
        </Labelled>
      ) : (
        <>
          <InputField label="Search" type="search" value={search} onChange={setSearch} />
          <div className="choices">
            <Check
              label={`All ${found.length} found`}
              checked={found.length > 0 && found.every((id) => chosen.includes(id))}
              onChange={(on) => choose(on ? found : [])}
            />
            {[...new Set([...leading, ...found.slice(0, LISTED), ...chosen])].map((id) => (
              <Check
                key={id}
                label={all[id] ?? 'An archived or missing triangle'}
                checked={chosen.includes(id)}
                onChange={(on) => choose(on ? [...chosen, id] : chosen.filter((other) => other !== id))}
              />
            ))}
          </div>
        </>
      )}
      {(formula.formula === 'sum' || formula.formula === 'difference') && (
        <SelectField
          label="Premiums"
          help="Automatic combines them, but keeps those that are the same in every triangle."
          value={formula.premium}
          options={PREMIUMS}
          blank="Automatic"
          onChoose={(premium) => onChange({ ...formula, premium })}
        />
      )}
    </>
  );
}
