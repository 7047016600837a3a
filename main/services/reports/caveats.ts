import { listOf, valueAt } from '#engine/foundation/documents/json.ts';
import type { Exhibit } from '#engine/foundation/exhibits/exhibit.ts';
import { REGIME_NAMES, type RegimeName } from '#engine/subjects/solvency/regimes.ts';
import type { RunDetail } from '../workspace/history.ts';
import type { Front } from './pack.ts';

/** The regime of a run's capital figures, and their caveats. A run that has no brief ones gives its notes. */
export function caveatsOf({ result, warnings }: RunDetail): string[] {
  const [regime, brief] = [valueAt(result, ['regime']), valueAt(result, ['caveats'])];
  if (typeof regime !== 'string' || !Object.hasOwn(REGIME_NAMES, regime)) return [];
  const notes = warnings.flatMap(({ level, text }) => (level === 'note' && text ? text : []));
  return [
    `Regime: ${REGIME_NAMES[regime as RegimeName]}, standard formula.`,
    ...(brief ? listOf(brief).map(String) : notes),
  ];
}

/** The first page's exhibits before its caveats, and after them: the caveats stand under the figures. */
export function aroundCaveats({ exhibits }: Front): [Exhibit[], Exhibit[]] {
  const end = exhibits.findLastIndex(({ type }) => type === 'headline') + 1;
  return [exhibits.slice(0, end), exhibits.slice(end)];
}
