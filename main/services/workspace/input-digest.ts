import { getContent } from '#db/contents.ts';
import type { RunRow } from '#db/runs.ts';
import { sha256, type Store } from '#db/store.ts';
import { prepared } from '#engine/foundation/analysis/analysis.ts';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { listOf, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { attempt } from '#engine/foundation/inputs/attempt.ts';
import { analysisOf } from './analyses.ts';
import { Memo } from './memo.ts';

const stored = new Memo<string>(20_000);

const unnamed = (value: unknown): unknown => withValue(value, ['name'], undefined);

/**
 * Equal for two documents that are the same input. A default is the same whether or not it is written out.
 * A rename is no change, of the analysis or of a triangle in one of the `folders`, which are places in the document.
 */
export function inputDigest(document: unknown, folders: Path[]): string {
  const analysis = analysisOf(document);
  const filled = (analysis && attempt(analysis.schema, prepared(analysis, document)).data) ?? document;
  const bare = folders.reduce(
    (own, path) => withValue(own, path, listOf(valueAt(own, path)).map(unnamed)),
    unnamed(filled),
  );
  return sha256(JSON.stringify(bare));
}

export function runDigest(store: Store, { input }: RunRow, folders: Path[]): string {
  return stored.get(`${input} ${JSON.stringify(folders)}`, () => inputDigest(getContent(store, input), folders));
}
