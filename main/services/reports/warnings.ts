import { noteThat } from '#engine/foundation/documents/warning.ts';
import type { RunDetail } from '../workspace/history.ts';

const INHERITED = /^(?:In its source “.*?”: )+/;

/** A close holds its lines' warnings under their names, so those inherited from their runs would be said twice. */
export function withWarningsOnce(run: RunDetail): RunDetail {
  if (run.kind !== 'close') return run;
  const own = run.warnings.filter(({ text }) => !INHERITED.test(text));
  const isNew = (text: string): boolean => !own.some((other) => other.text.endsWith(text));
  const warnings = run.warnings.filter(({ text }) => !INHERITED.test(text) || isNew(text.replace(INHERITED, '')));
  return { ...run, warnings };
}

/**
 * A board paper has one list of checks for all its runs, in which one that is passed on keeps its number. A number is
 * a place in a run's list, so the places of the other runs' checks are held by empty notes, which it does not print.
 */
export function numberedTogether(runs: RunDetail[]): RunDetail[] {
  const texts: string[] = [];
  const placeOf = (text: string): number => {
    const known = INHERITED.test(text) ? texts.findIndex((other) => other.endsWith(text.replace(INHERITED, ''))) : -1;
    return known < 0 ? texts.push(text) - 1 : known;
  };
  return runs.map((run) => {
    const checks = new Map(
      run.warnings.filter(({ level }) => level === 'check').map((own) => [placeOf(own.text), own]),
    );
    return { ...run, warnings: texts.map((_, k) => checks.get(k) ?? noteThat('')) };
  });
}
