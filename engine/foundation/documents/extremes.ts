import { InputError } from './input-error.ts';
import { findAll } from './json.ts';

/** No sum of money or rate lies outside these. */
const [TINY, HUGE] = [1e-9, 1e15];

/** A calculation overflowed, or divided zero by zero. Only the whole input can show why. */
export class NoFiniteValue extends Error {
  constructor(what: string) {
    super(`${what} has no finite value for this input`);
  }
}

const distance = (value: number): number => Math.max(Math.abs(value), 1 / Math.abs(value));
const isExtreme = (value: unknown): value is number =>
  typeof value === 'number' && value !== 0 && (Math.abs(value) <= TINY || Math.abs(value) >= HUGE);

/**
 * The refusal of an input that could not be computed, at its most extreme figures. Such figures are not refused
 * beforehand, since most compute well: a limit of 1e30 is a way to say "none".
 */
export function blameExtremes({ message }: NoFiniteValue, input: unknown): InputError {
  const suspects = findAll(input, isExtreme)
    .filter(({ path }) => path.at(-1) !== 'seed')
    .sort((a, b) => distance(b.value) - distance(a.value));
  if (suspects.length === 0) return new InputError([{ path: [], message: `${message}: look for an extreme figure` }]);
  return new InputError(
    suspects
      .slice(0, 3)
      .map(({ path, value }) => ({
        path,
        message: `${value.toExponential()} is probably too ${Math.abs(value) < 1 ? 'small' : 'large'} to compute with: ${message}`,
      })),
  );
}
