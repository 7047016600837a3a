import { findAll, type JsonObject, withValue } from '#engine/foundation/documents/json.ts';
import { marksOf } from '#engine/foundation/inputs/from-example.ts';
import { installed } from '#main/foundation/installation.ts';
import { isFileReference, readDocument } from './documents.ts';

/** The example workspace's contents, in order. */
interface Manifest {
  data: { file: string; name: string; kind: 'triangle' | 'curve' }[];
  /** `links` gives, for a dotted place in the document, the earlier example whose run fills it and the path into that run. */
  analyses: {
    file: string;
    folder?: string;
    links?: Record<string, [string, string]>;
    /** Fields that a new analysis does not inherit, because they would add to the user's own figures unnoticed. */
    leaveOut?: string[];
    /** Its figures cannot be worked out without one. */
    keepsCurrency?: boolean;
  }[];
}

export const example = (file: string): JsonObject => readDocument(installed('examples', file)) as JsonObject;
export const manifest = (): Manifest => example('workspace.json') as unknown as Manifest;

export function blankOf(kind: string, currency?: string): JsonObject {
  return kind === 'reserve' ? { kind, currency, diagnostics: true } : { kind, currency };
}

/** A kind's first example, with its values marked, and the data left for the user to choose. */
export function templateOf(kind: string): JsonObject {
  if (kind === 'reserve') return blankOf(kind);
  const entry = manifest().analyses.find(({ file }) => example(file).kind === kind);
  if (!entry) return { kind };
  const document = example(entry.file);
  const dropped = [
    ...['name', 'comment', ...(entry.keepsCurrency ? [] : ['currency']), ...(entry.leaveOut ?? [])].map((key) => [key]),
    ...findAll(document, isFileReference).map(({ path }) => path),
  ];
  const kept = dropped.reduce<unknown>((rest, path) => withValue(rest, path, undefined), document) as JsonObject;
  const marks = [...new Set(marksOf(kept))];
  return { ...kept, fromExample: marks.length ? marks : undefined };
}
