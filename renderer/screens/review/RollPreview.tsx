import type { ReactNode } from 'react';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { worded } from '#renderer/parts/controls/locale.ts';
import type { Rolling } from './rolling.ts';

const OUTCOMES = { lost: 'Not carried', changed: 'Changed', kept: 'Kept' } as const;
const ORDER = Object.keys(OUTCOMES);
const LISTED = 50;

/** What has been restated, and what each judgement becomes: those that are lost come first. */
export function RollPreview({ rolling: { fates, restated, dates } }: { rolling: Rolling }): ReactNode {
  const [from, to] = dates;
  const sorted = fates.toSorted((a, b) => ORDER.indexOf(a.outcome) - ORDER.indexOf(b.outcome));
  return (
    <section className="roll-preview" aria-label="Preview">
      <p>
        {from && to && `From ${dateText(from)} to ${dateText(to)}. `}
        {restated.length === 0 && 'No earlier cell has been restated. '}
        {fates.length === 0 && 'There are no judgements to carry.'}
      </p>
      {restated.length > 0 && (
        <details className="banner warning" open={restated.length <= 5}>
          <summary>{restated.length === 1 ? '1 cell has' : `${restated.length} cells have`} been restated</summary>
          <ul>
            {restated.slice(0, LISTED).map((cell) => (
              <li key={cell}>{worded(cell)}</li>
            ))}
            {restated.length > LISTED && <li>and {restated.length - LISTED} more</li>}
          </ul>
        </details>
      )}
      {fates.length > 0 && (
        <table aria-label="What each judgement becomes">
          <thead>
            <tr>
              <th className="words">Judgement</th>
              <th className="words">Outcome</th>
              <th className="words">Detail</th>
            </tr>
          </thead>
          <tbody>
            {sorted.map(({ judgement, outcome, becomes }, k) => (
              <tr key={k}>
                <td className="words">{worded(judgement)}</td>
                <td className={outcome === 'lost' ? 'words fault' : 'words'}>{OUTCOMES[outcome]}</td>
                <td className="words">{becomes === OUTCOMES[outcome] ? '' : worded(becomes)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
