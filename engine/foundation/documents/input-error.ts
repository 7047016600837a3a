export type Path = readonly (string | number)[];

export interface Issue {
  path: Path;
  message: string;
}

export function pathText(path: Path): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i ? `.${key}` : key)).join('');
}

/** Input that is refused, with the place of each cause. Anything else thrown is a fault of the program. */
export class InputError extends Error {
  readonly issues: Issue[];

  constructor(issues: Issue[]) {
    const lines = issues.slice(0, 10).map(({ path, message }) => (path.length ? `${pathText(path)}: ` : '') + message);
    if (issues.length > 10) lines.push(`and ${issues.length - 10} more`);
    super(lines.join('\n'));
    this.issues = issues;
  }
}

export function refuse(path: Path, message: string): never {
  throw new InputError([{ path, message }]);
}

/** For a field that only some choices need. */
export function required<T>(value: T | undefined, path: Path, purpose: string): T {
  return value ?? refuse(path, `is needed for ${purpose}`);
}

/** The error as seen from a document that holds the refused one at `path`. */
export function relocated(error: unknown, path: Path): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(error.issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] })));
}

export function within<T>(path: Path, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw relocated(error, path);
  }
}

const EXHAUSTED =
  /reaching memory limit|allocation failed|maximum size exceeded|^Invalid string length|^Cannot create a string longer|string (is|or blob) too big/;

/** The runtime could not hold something: a thread's heap is full, or a text or a list is too long. */
export function isExhaustion(error: unknown): boolean {
  return error instanceof Error && !(error instanceof InputError) && EXHAUSTED.test(error.message);
}

export function messageOf(error: unknown): string {
  if (isExhaustion(error)) return 'there is not enough memory for an input of this size: split it into smaller ones';
  return error instanceof Error ? error.message : String(error);
}

export function checkDistinct(names: readonly string[], path: (index: number) => Path): void {
  const seen = new Set<string>();
  names.forEach((name, index) => {
    if (seen.has(name)) refuse(path(index), `"${name}" appears twice`);
    seen.add(name);
  });
}

export function checkSumsToOne(weights: readonly number[], path: Path, what: string): void {
  const total = weights.reduce((a, b) => a + b, 0);
  if (Math.abs(total - 1) > 1e-6) refuse(path, `${what} must sum to 1 (100%), not ${Number(total.toPrecision(8))}`);
}
