import { useEffect, useState } from 'react';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import type { Target } from '#main/foundation/import/import.ts';
import type { ImportOptions } from '#main/foundation/import/sheets/options.ts';
import type { OutputOf } from '#main/interfaces/api/handler.ts';
import { call, finish, upload } from '#renderer/state/api.ts';

export type Preview = NonNullable<OutputOf<'imports.preview'>['gives']>;

export interface Reading {
  upload?: string;
  preview?: Preview;
  error?: string;
  /** Present while the file is being sent or read. */
  busy?: { fraction: number; cancel(): void };
}

/** Sends a file once, and reads it again whenever the options change. */
export function useReading(file: File | undefined, target: Target, options: ImportOptions): Reading {
  const [sent, setSent] = useState<{ file: File; id: string }>();
  const [state, setState] = useState<Omit<Reading, 'upload'> & { of?: string }>({});
  const id = sent && sent.file === file ? sent.id : undefined;
  const request = JSON.stringify({ upload: id, target, options });

  useEffect(() => {
    if (!file) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    const cancel = (): void => {
      controller.abort();
      setState({ error: 'Cancelled. Choose the file again to read it.', of: request });
    };
    const progress = (fraction: number): void =>
      void (
        signal.aborted ||
        setState((before) => ({ preview: id ? before.preview : undefined, busy: { fraction, cancel } }))
      );
    const work = async (): Promise<void> => {
      progress(0);
      if (id) {
        const preview = await finish(await call('imports.preview', JSON.parse(request)), { signal, progress });
        if (!signal.aborted) setState({ preview, of: request });
        return;
      }
      const uploaded = await upload(file, { signal, progress });
      if (signal.aborted) await call('uploads.drop', { upload: uploaded });
      else setSent({ file, id: uploaded });
    };
    work().catch(
      (error: unknown) =>
        signal.aborted ||
        setState((before) => ({
          preview: before.preview && { ...before.preview, triangles: undefined, value: undefined },
          error: messageOf(error),
          of: request,
        })),
    );
    return () => controller.abort();
  }, [file, id, request]);

  // If this fails, the server has gone and taken its scratch folder with it.
  useEffect(
    () => (sent ? () => void call('uploads.drop', { upload: sent.id }).catch(() => undefined) : undefined),
    [sent],
  );

  if (!file) return {};
  return {
    ...state,
    upload: id,
    busy: state.of === request ? undefined : (state.busy ?? { fraction: 0, cancel: () => undefined }),
  };
}

export function isRead({ preview, busy, error }: Reading): boolean {
  return !busy && !error && (preview?.triangles ?? preview?.value) !== undefined;
}

export interface FindingsProps {
  target: Target;
  preview: Preview;
  options: ImportOptions;
  onOptions(options: ImportOptions): void;
}

/** Only the first dot of "where.Line" parts it, since a heading may have its own. */
export const pathOf = (option: string): string[] => option.split(/\.(.*)/s).filter(Boolean);
