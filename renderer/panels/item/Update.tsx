import { type ReactNode, use } from 'react';
import type { Figure } from '#engine/foundation/exhibits/exhibit.ts';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import { LOCALE, worded } from '#renderer/parts/controls/locale.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { href } from '#renderer/state/route.ts';
import { RunsContext } from '#renderer/state/runs.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';

/** A close may renew hundreds of reviews. The last steps are those nearest to what is on the screen. */
const LISTED = 12;

const figureText = (figure?: Figure | null): string =>
  figure ? formatValue(figure.value, figure.format, LOCALE) : '–';

/** Runs whatever is out of date behind an item, and then the item. Its progress shows where Run was. */
export function UpdateButton({ draft }: { draft: Draft }): ReactNode {
  const [{ running, update }, { attempt, storeAll }] = [use(RunsContext), useWorkspace()];
  const { item } = draft.item;
  return (
    <button disabled={running.has(item)} onClick={() => attempt(() => storeAll().then(() => update(item)))}>
      Update
    </button>
  );
}

/** What the last update ran, for as long as its last run is the item's latest. */
export function UpdateOutcome({ item, latest }: { item: number; latest?: number }): ReactNode {
  const { updated, dismissUpdate } = use(RunsContext);
  const steps = updated.get(item);
  if (!steps?.length || (latest ?? 0) > steps[steps.length - 1].after.id) return null;
  return (
    <div>
      <table className="listing" aria-label="Updated">
        <thead>
          <tr>
            <th>Updated</th>
            <th>Headline</th>
            <th>Before</th>
            <th>After</th>
          </tr>
        </thead>
        <tbody>
          {steps.slice(-LISTED).map(({ before, after }) => (
            <tr key={after.id}>
              <td className="long">
                <a href={href('run', after.id)}>{after.name}</a>
              </td>
              <td className="long">{after.headline && worded(after.headline.label)}</td>
              <td>
                {before?.headline && before.headline.label !== after.headline?.label && (
                  <small>{worded(before.headline.label)} </small>
                )}
                {figureText(before?.headline)}
              </td>
              <td>{figureText(after.headline)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="row end">
        {steps.length > LISTED && (
          <span className="help">History has the {steps.length - LISTED} runs before these.</span>
        )}
        <button className="quiet" onClick={() => dismissUpdate(item)}>
          Hide
        </button>
      </p>
    </div>
  );
}
