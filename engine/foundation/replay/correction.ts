import type { Path } from '../documents/input-error.ts';

/** A change to the engine that moves figures which an earlier engine gave. */
export interface CorrectionNotice {
  id: string;
  /** The first engine that has it. */
  version: string;
  kinds: string[];
  title: string;
  /** Which runs it touches, what was wrong, and what is done now. */
  why: string;
  /** The result's fields that it can move, wherever they occur, with all that they hold: "total.reserve", "scr". */
  figures: string[];
}

export interface Correction extends CorrectionNotice {
  /** From what a run has stored, and with no heavy work: History asks it of every older run. */
  touches(input: never, result: never): boolean;
  /** Such a run's input may now be refused. */
  refuses?: true;
  /** Rows of the exhibits that print a constant which it changes. */
  rows?: string[];
}

export function isEarlier(version: string, than: string): boolean {
  const [a, b] = [version, than].map((text) => text.split('.').map(Number));
  const parting = b.findIndex((part, k) => part !== a[k]);
  return parting >= 0 && a[parting] < b[parting];
}

/** A figure's place without its positions in lists: "origins.reserve". */
export function fieldName(path: Path): string {
  return path.filter((key) => typeof key === 'string').join('.');
}

export function moves({ figures }: CorrectionNotice, path: Path): boolean {
  const name = `.${fieldName(path)}.`;
  return figures.some((figure) => name.includes(`.${figure}.`));
}

export function noticeOf({ id, version, kinds, title, why, figures }: CorrectionNotice): CorrectionNotice {
  return { id, version, kinds, title, why, figures };
}
