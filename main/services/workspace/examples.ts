import { CATALOGUE, EXAMPLE_NOTE } from '#engine/catalogue.ts';
import { findAll, type JsonObject, withValue } from '#engine/foundation/documents/json.ts';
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

/** What a new analysis starts from: its first example's settings, with the data left for the user to choose. */
export function templateOf(kind: string): JsonObject {
  if (kind === 'reserve') return { kind, diagnostics: true };
  const entry = manifest().analyses.find(({ file }) => example(file).kind === kind);
  if (!entry) return { kind };
  const document = example(entry.file);
  const dropped = [
    ...['name', ...(entry.keepsCurrency ? [] : ['currency']), ...(entry.leaveOut ?? [])].map((key) => [key]),
    ...findAll(document, isFileReference).map(({ path }) => path),
  ];
  const comment = CATALOGUE.get(kind)?.subject === 'Reserving' ? undefined : EXAMPLE_NOTE;
  return dropped.reduce<unknown>((rest, path) => withValue(rest, path, undefined), {
    ...document,
    comment,
  }) as JsonObject;
}
