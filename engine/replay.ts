import { loadAnalysis } from './catalogue.ts';
import { CORRECTIONS, correctionsFor } from './corrections.ts';
import { compute, type Computed, type Evaluation, presentationOf } from './evaluate.ts';
import type { Analysis, Result } from './foundation/analysis/analysis.ts';
import { type Summary, summaryOf } from './foundation/analysis/summary.ts';
import { InputError, pathText } from './foundation/documents/input-error.ts';
import { differences } from './foundation/documents/json.ts';
import type { Presentation } from './foundation/exhibits/exhibit.ts';
import { type Correction, type CorrectionNotice, isEarlier, moves, noticeOf } from './foundation/replay/correction.ts';
import { printedIn } from './foundation/replay/printed.ts';
import { completed, resultDifferences, ROUNDING, ROUNDING_OF_A_FIT } from './foundation/replay/results.ts';
import { unsupportedIn } from './foundation/replay/support.ts';
import type { Runner } from './foundation/simulation/runner.ts';

export type Verdict = 'identical' | 'equal-to-rounding' | 'corrected' | 'different';

export interface StoredRun extends Evaluation, Summary {
  engine: string;
}

export interface ReplayDifference {
  path: string;
  stored: unknown;
  replayed: unknown;
  /** The id of the correction that explains it. */
  correction?: string;
  /** It is printed, and the stored result does not support it. */
  printed?: true;
}

export interface Outcome {
  verdict: Verdict;
  /** Those beyond rounding. */
  differences: ReplayDifference[];
  /** How many figures differ by rounding alone. */
  rounded: number;
  corrections: CorrectionNotice[];
  /** Why today's engine does not take the input. */
  refusal?: string;
  /** Today's, where they are not the stored ones. They are no difference. */
  warnings?: string[];
}

/** As a result is stored: without undefined fields or negative zeros. */
const asStored = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** Today's exhibits of the stored result. One too odd to draw is held against the exhibits of the replay. */
function redrawn(analysis: Analysis, run: StoredRun, replayed: Computed): Presentation {
  try {
    return presentationOf(analysis, {
      input: replayed.input,
      result: completed(run.result, replayed.result) as Result,
    });
  } catch {
    return presentationOf(analysis, replayed);
  }
}

/** The copies of figures that are stored beside the exhibits, and printed from there. */
function copiesDiffer(run: StoredRun): ReplayDifference[] {
  const stored = { kind: run.kind, seed: run.seed, headline: run.headline };
  return differences(stored, summaryOf(run)).map(({ path, before, after }) => ({
    path: pathText(path),
    stored: before ?? null,
    replayed: after ?? null,
    printed: true,
  }));
}

function printedDifferences(
  analysis: Analysis,
  run: StoredRun,
  replayed: Computed,
  engine: string,
  applicable: Correction[],
): ReplayDifference[] {
  const today = printedIn(asStored(redrawn(analysis, run, replayed)));
  const unsupported = unsupportedIn(
    printedIn(run.presentation),
    today,
    [run.input, run.result],
    isEarlier(run.engine, engine),
  );
  return [
    ...unsupported.map(({ place, row, printed, supported = null }): ReplayDifference => ({
      path: place,
      stored: printed,
      replayed: supported,
      correction: applicable.find(({ rows }) => rows?.includes(row))?.id,
      printed: true,
    })),
    ...copiesDiffer(run),
  ];
}

function verdictOf(found: ReplayDifference[], rounded: number): Verdict {
  if (found.length === 0) return rounded ? 'equal-to-rounding' : 'identical';
  return found.every(({ correction }) => correction) ? 'corrected' : 'different';
}

function refused(refusal: string, applicable: Correction[]): Outcome {
  const corrections = applicable.filter(({ refuses }) => refuses).map(noticeOf);
  return { verdict: corrections.length ? 'corrected' : 'different', differences: [], rounded: 0, corrections, refusal };
}

/** Computes a stored run again with this engine, and holds its result and all that it prints against the outcome. */
export async function replay(run: StoredRun, engine: string, runner: Runner, known = CORRECTIONS): Promise<Outcome> {
  const applicable = correctionsFor({ ...run, contents: () => run }, known);
  let replayed: Computed;
  try {
    replayed = asStored(await compute(run.input, runner));
  } catch (error) {
    if (error instanceof InputError) return refused(error.message, applicable);
    throw error;
  }
  const analysis = await loadAnalysis(run.input.kind);
  const { rounded, beyondRounding } = resultDifferences(
    run.result,
    replayed.result,
    analysis.fitted ? ROUNDING_OF_A_FIT : ROUNDING,
  );
  const ofResult = beyondRounding.map(({ path, before, after }) => ({
    path: pathText(path),
    stored: before ?? null,
    replayed: after ?? null,
    correction: applicable.find((correction) => moves(correction, path))?.id,
  }));
  const found = [...printedDifferences(analysis, run, replayed, engine, applicable), ...ofResult];
  const { warnings } = replayed.result;
  return {
    verdict: verdictOf(found, rounded),
    differences: found.toSorted((a, b) => Number(Boolean(a.correction)) - Number(Boolean(b.correction))),
    rounded,
    corrections: applicable
      .filter(
        (correction) =>
          beyondRounding.some(({ path }) => moves(correction, path)) ||
          found.some((cited) => cited.correction === correction.id),
      )
      .map(noticeOf),
    warnings: differences(run.result.warnings, warnings).length ? warnings : undefined,
  };
}
