import { useDeferredValue, useEffect, useMemo, useState } from 'react';
import { loadAnalysis } from '#engine/catalogue.ts';
import { resultOf, resultSections } from '#engine/evaluate.ts';
import { type Analysis, type Findings, prepared, type Result } from '#engine/foundation/analysis/analysis.ts';
import { InputError, type Issue, messageOf } from '#engine/foundation/documents/input-error.ts';
import { type JsonObject, listOf, valueAt } from '#engine/foundation/documents/json.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';

/** A triangle with more origins than this is computed in a pause of the typing, not on each edit. */
const LARGE = 60;
const MANY_HOLDINGS = 1000;
const LONG_TABLE = 10_000;
const PAUSE = 400;

export interface Preview {
  issues: Issue[];
  result?: Result;
  sections?: Section[];
  /** The figures are of an earlier edit. */
  behind?: boolean;
}

export function useAnalysis(kind: string): Analysis | undefined {
  const [analysis, setAnalysis] = useState<Analysis | Error>();
  useEffect(() => void loadAnalysis(kind).then(setAnalysis, setAnalysis), [kind]);
  if (analysis instanceof Error) throw analysis;
  return analysis;
}

export function issuesOf(error: unknown): Issue[] {
  return error instanceof InputError ? error.issues : [{ path: [], message: messageOf(error) }];
}

/** Checks a document on every edit and, if the analysis is instant, computes it with the engine that runs use. */
export function usePreview(analysis: Analysis, document: unknown, instant: boolean): Preview {
  const large =
    listOf(valueAt(document, ['triangle', 'values'])).length > LARGE ||
    listOf(valueAt(document, ['holdings'])).length > MANY_HOLDINGS ||
    Object.values(document ?? {}).some((field) => listOf(field).length > LONG_TABLE);
  const [settled, setSettled] = useState<unknown>();
  useEffect(() => {
    const timer = large ? setTimeout(() => setSettled(document), PAUSE) : undefined;
    return () => clearTimeout(timer);
  }, [document, large]);
  const paused = useDeferredValue(settled);
  const current = large ? paused : document;
  const preview = useMemo((): Preview => {
    if (current === undefined) return { issues: [] };
    try {
      const input = parse(analysis.schema, prepared(analysis, current)) as JsonObject;
      analysis.check?.(input);
      if (!instant) return { issues: [] };
      const result = resultOf(analysis.compute(input, singleThread) as Findings, input);
      return { issues: [], result, sections: resultSections(analysis, { input, result }) };
    } catch (error) {
      return { issues: issuesOf(error) };
    }
  }, [analysis, current, instant]);
  return current === document ? preview : { ...preview, behind: true };
}
