import { writeFileSync } from 'node:fs';
import { Random } from '#engine/foundation/numerics/random.ts';

const CLASSES = [
  'Government bond',
  'Corporate bond',
  'Corporate bond',
  'Corporate bond',
  'Covered bond',
  'Listed equity',
];
const RATINGS = ['AAA', 'AA-', 'A+', 'A2', 'Baa2', 'BBB+', 'BB', 'NR'];

/** A custodian's list: five in six are bonds with a coupon and up to 30 years to run, and an issuer has about ten. */
export function writeHoldings(path, rows) {
  const random = new Random(1);
  const below = (count) => Math.floor(random.uniform() * count);
  const lines = Array.from({ length: rows }, (_, row) => {
    const kind = CLASSES[below(CLASSES.length)];
    const isBond = kind.endsWith('bond');
    const maturity = new Date(Date.UTC(2026, 0, 1 + below(30 * 365))).toISOString().slice(0, 10);
    return [
      `Security ${row}`,
      kind,
      `Issuer ${below(rows / 10)}`,
      RATINGS[below(RATINGS.length)],
      !isBond && below(4) === 0 ? 'USD' : 'EUR',
      Math.exp(9 + random.normal()).toFixed(2),
      isBond ? `${below(48) / 8}%` : '',
      isBond ? maturity : '',
    ].join();
  });
  writeFileSync(
    path,
    ['Name,Asset class,Counterparty,Rating,Ccy,Market value,Coupon,Maturity date', ...lines, ''].join('\r\n'),
  );
  return path;
}
