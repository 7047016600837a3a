import { noteThat } from '#engine/foundation/documents/warning.ts';
import type { RunDetail } from '../workspace/history.ts';

/** A warning's own words, if it has been passed on from another run. */
export const inheritedText = (text: string): string | undefined => /^(?:In its source “.*?”: )+([^]*)/.exec(text)?.[1];

/** A close holds its lines' warnings under their names, so those inherited from their runs would be said twice. */
export function withWarningsOnce(run: RunDetail): RunDetail {
  if (run.kind !== 'close') return run;
  const own = run.warnings.filter(({ text }) => inheritedText(text) === undefined);
  const warnings = run.warnings.filter(({ text }) => {
    const inherited = inheritedText(text);
    return inherited === undefined || !own.some((other) => other.text.endsWith(inherited));
  });
  return { ...run, warnings };
}

/**
 * A board paper has one list of checks for all its runs, in which one that is passed on keeps its number. A number is
 * a place in a run's list, so the places of the other runs' checks are held by empty notes, which it does not print.
 */
export function numberedTogether(runs: RunDetail[]): RunDetail[] {
  const texts: string[] = [];
  const placeOf = (text: string): number => {
    const inherited = inheritedText(text);
    const known = inherited === undefined ? texts.indexOf(text) : texts.findIndex((other) => other.endsWith(inherited));
    return known < 0 ? texts.push(text) - 1 : known;
  };
  return runs.map((run) => {
    const checks = new Map(
      run.warnings.filter(({ level }) => level === 'check').map((own) => [placeOf(own.text), own]),
    );
    return { ...run, warnings: texts.map((_, k) => checks.get(k) ?? noteThat('')) };
  });
}
