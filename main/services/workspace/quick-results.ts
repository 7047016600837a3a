import { sha256 } from '#db/store.ts';
import { resultOf } from '#engine/evaluate.ts';
import type { Findings, Result } from '#engine/foundation/analysis/analysis.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { type JsonObject, withValue } from '#engine/foundation/documents/json.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { analysisOf } from './analyses.ts';
import { Memo } from './memo.ts';

const results = new Memo<Result>(256);

/** The result of an instant analysis, computed once for each input. */
export function quickResult(document: unknown): Result {
  const unnamed = withValue(document, ['name'], undefined);
  return results.get(sha256(JSON.stringify(unnamed)), () => {
    const analysis = analysisOf(unnamed) ?? refuse(['kind'], 'is not known');
    const input = parse(analysis.schema, unnamed) as JsonObject;
    // Through JSON, so that it is exactly what a stored run would give.
    return JSON.parse(JSON.stringify(resultOf(analysis.compute(input, singleThread) as Findings, input))) as Result;
  });
}
