import { Random } from '#engine/foundation/numerics/random.ts';

const CLOSED = [0.35, 0.6, 0.78, 0.9, 0.96, 0.99, 1];
const REPORTED = [0.8, 0.95, 1];

/** A book whose ultimates are known: every claim of an origin costs the same, and is paid when it closes. */
export function madeUp({ size = 8, perYear = 1, trend = 0.05, speedUp = 0, strengthening = 0, since = size - 2 } = {}) {
  const at = (shares, age) => {
    const [years, known] = [(age + 1) / perYear, [0, ...shares]];
    const [below, above] = [known[Math.floor(years)] ?? 1, known[Math.ceil(years)] ?? 1];
    return below + (years % 1) * (above - below);
  };
  const count = (i) => 1000 + 70 * i + 90 * (i % 3);
  const cost = (i) => 10 * (1 + trend) ** (i / perYear);
  const reported = (i, age) => count(i) * at(REPORTED, age);
  const closed = (i, age) => {
    const usual = count(i) * at(CLOSED, age);
    return usual + (i + age >= since ? speedUp * (reported(i, age) - usual) : 0);
  };
  const paid = (i, age) => closed(i, age) * cost(i);
  const incurred = (i, age) =>
    paid(i, age) + (reported(i, age) - closed(i, age)) * cost(i) * (0.7 + (i + age >= since ? strengthening : 0));
  const origins = Array.from({ length: size }, (_, i) => i);
  const triangle = (cell) => ({
    values: origins.map((i) => origins.slice(0, size - i).map((age) => cell(i, age))),
    firstPeriod: '2015-01',
    originGrain: perYear === 4 ? 'quarter' : 'year',
  });
  return {
    truth: origins.map((i) => count(i) * cost(i)),
    input: {
      kind: 'reserve',
      triangle: triangle(paid),
      incurred: { triangle: triangle(incurred) },
      counts: { triangle: triangle(reported) },
      closed: { triangle: triangle(closed) },
      adjustments: { severityTrend: trend, pastInflation: trend, futureInflation: trend },
      levels: [0.75],
    },
  };
}

/** Claim by claim, with random sizes, delays and errors of estimate. Later claims cost more. */
export function simulated(seed, { claims = 300, size = 10, speedUp = 0, strengthening = 0 } = {}) {
  const random = new Random(seed, 'book');
  const blank = () => Array.from({ length: size }, (_, i) => Array(size - i).fill(0));
  const [paid, incurred, reported, closed] = [blank(), blank(), blank(), blank()];
  for (let i = 0; i < size; i++)
    for (let claim = 0; claim < claims; claim++) {
      const known = random.uniform() < 0.8 ? 0 : 1;
      const amount = 1.05 ** i * Math.exp(0.8 * random.normal());
      const estimate = amount * Math.exp(0.3 * random.normal());
      let isClosed = false;
      for (let age = known; age < size - i; age++) {
        const isLate = i + age >= size - 2;
        isClosed ||= random.uniform() < 0.4 + (isLate ? speedUp : 0);
        reported[i][age]++;
        closed[i][age] += Number(isClosed);
        paid[i][age] += isClosed ? amount : 0;
        incurred[i][age] += isClosed ? amount : estimate * (0.7 + (isLate ? strengthening : 0));
      }
    }
  const side = (values) => ({ triangle: { values } });
  return { kind: 'reserve', ...side(paid), incurred: side(incurred), counts: side(reported), closed: side(closed) };
}
