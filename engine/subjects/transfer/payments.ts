import { checkSumsToOne, refuse, required } from '#engine/foundation/documents/input-error.ts';
import { checkMemory } from '#engine/foundation/documents/size.ts';
import { interpolate, range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { Transfer } from './schema.ts';

export interface OriginPayments {
  origin: string;
  /** Expected, at today's prices, for future years 1, 2, … */
  payments: number[];
  /** The development years that its structure factor has already wandered through. */
  age: number;
}

/** In the input, the model's parameters and arrays, and the table of inputs. */
const BYTES_A_PAYMENT = 100;

/** The same total, paid as if time ran at `speed`. */
function atSpeed(payments: number[], speed: number): number[] {
  if (speed === 1) return payments;
  const cumulative = [0];
  for (const payment of payments) cumulative.push(cumulative[cumulative.length - 1] + payment);
  return range(Math.ceil(payments.length / speed - 1e-9)).map(
    (k) => interpolate(cumulative, (k + 1) * speed) - interpolate(cumulative, k * speed),
  );
}

function fromPattern({ expectedClaims, meanClaim, growth, structure, pattern: given }: Transfer): OriginPayments[] {
  const purpose = 'a transfer without a real book';
  const pattern = required(given, ['pattern'], purpose);
  const cost = required(expectedClaims, ['expectedClaims'], purpose) * required(meanClaim, ['meanClaim'], purpose);
  checkSumsToOne(pattern, ['pattern'], 'the pattern');
  const t = pattern.length - 1;
  return range(t).map((k) => ({
    origin: String(k + 1),
    age: structure.past === 'known' ? 0 : t - k - 1,
    payments: pattern.slice(t - k).map((part) => cost * pow(1 + growth, k + 1) * part),
  }));
}

export function paymentsOf(transfer: Transfer): OriginPayments[] {
  if (transfer.book && transfer.pattern) refuse(['pattern'], 'give either a real book or a pattern, not both');
  const origins = transfer.book?.origins.map((origin) => ({ ...origin, age: 0 })) ?? fromPattern(transfer);
  const open = origins.filter(({ payments }) => !transfer.book || payments.some((payment) => payment !== 0));
  if (!open.some(({ payments }) => payments.some((payment) => payment > 0)))
    refuse([transfer.book ? 'book' : 'pattern'], 'there are no future payments to transfer');
  const count = sumBy(open, ({ payments }) => Math.ceil(payments.length / transfer.speed));
  checkMemory(BYTES_A_PAYMENT * count, ['book', 'origins'], 'join some of the origins');
  return open.map((origin) => ({ ...origin, payments: atSpeed(origin.payments, transfer.speed) }));
}
