import { clamp, interpolate } from '#engine/foundation/numerics/arrays.ts';
import { normalCdf, normalQuantile } from '#engine/foundation/numerics/special.ts';
import type { Frequency } from './cumulants.ts';
import { type Lattice, latticeOf, POINTS } from './lattice.ts';
import type { Severity } from './severity.ts';
import { spansOf } from './spans.ts';

const REACH = 6;
const NODES_PER_UNIT = 512;

/** The year's total claims at evenly spaced normal scores, so that drawing a year is one interpolation. */
export type QuantileTable = Float64Array;

const NODES = 2 * REACH * NODES_PER_UNIT + 1;

let nodeLevels: Float64Array | undefined;

/** The level of each node. Made when first needed, since a thread that only draws years never does. */
const levelsOfNodes = (): Float64Array =>
  (nodeLevels ??= new Float64Array(NODES).map((_, node) => normalCdf(node / NODES_PER_UNIT - REACH)));

export function atScore(table: QuantileTable, score: number): number {
  return interpolate(table, (score + REACH) * NODES_PER_UNIT);
}

/** `atScore` for each year, with the table's ends kept out of the way of the loop. */
export function invert(table: QuantileTable, scores: Float64Array, into: Float64Array, size: number): void {
  for (let year = 0; year < size; year++) {
    const position = (scores[year] + REACH) * NODES_PER_UNIT;
    const below = position | 0;
    if (position > 0 && position < NODES - 1)
      into[year] = table[below] + (position - below) * (table[below + 1] - table[below]);
    else into[year] = table[position > 0 ? NODES - 1 : 0];
  }
}

export function quantileOf(table: QuantileTable, level: number): number {
  return atScore(table, normalQuantile(level));
}

export function expectation(table: QuantileTable, of: (total: number) => number): number {
  const levels = levelsOfNodes();
  let total = 0;
  for (let node = 1; node < table.length; node++) {
    total += (levels[node] - levels[node - 1]) * of((table[node] + table[node - 1]) / 2);
  }
  return total;
}

/** The mean, and the second, third and fourth moments about it. */
export function centralMoments(table: QuantileTable): [number, number, number, number] {
  const levels = levelsOfNodes();
  const mean = expectation(table, (total) => total);
  let [second, third, fourth] = [0, 0, 0];
  for (let node = 1; node < table.length; node++) {
    const distance = (table[node] + table[node - 1]) / 2 - mean;
    const weighted = (levels[node] - levels[node - 1]) * distance * distance;
    second += weighted;
    third += weighted * distance;
    fourth += weighted * distance * distance;
  }
  return [mean, second, third, fourth];
}

/** Where the lattice ends, or its precision does. */
const LAST_LEVEL = 1 - 1e-7;

/** Fills the table from `first` on, for as long as the lattice reaches, and gives the first node left. */
function invertLattice({ masses, offset, step, atoms }: Lattice, table: QuantileTable, first: number): number {
  const levels = levelsOfNodes();
  let cell = 0;
  let below = 0;
  let node = first;
  for (; node < table.length && levels[node] < LAST_LEVEL; node++) {
    const level = levels[node];
    while (cell < POINTS && below + masses[cell] < level) below += masses[cell++];
    if (cell === POINTS) break;
    // A cell's mass is spread evenly across it, but for a mass point, which stays at its centre.
    const atom = atoms ? clamp(atoms[cell], 0, masses[cell]) : 0;
    const spread = masses[cell] - atom;
    const into = level - below;
    const part = into < spread / 2 ? into / spread : into <= spread / 2 + atom ? 0.5 : (into - atom) / spread;
    const total = offset + cell <= 0 ? 0 : (offset + cell - 0.5 + part) * step;
    table[node] = first > 0 ? Math.max(table[node - 1], total) : total;
  }
  return node;
}

/** The whole distribution of a year's claims, from under one claim a year to a billion. */
export function quantileTable(frequency: Frequency, severity: Severity): QuantileTable {
  const table = new Float64Array(NODES);
  const n = frequency.mean;
  if (!(n * severity.survival(0) > 1e-12)) return table;
  const { spans, cap } = spansOf(frequency, severity);
  let node = 0;
  for (const span of spans) node = invertLattice(latticeOf(frequency, severity, span), table, node);
  for (; node < table.length; node++) {
    // Beyond the last lattice, a bad year is one very large claim on top of an ordinary year.
    const claim = severity.inverseSurvival(Math.min(1, (1 - levelsOfNodes()[node]) / n));
    table[node] = Math.max(table[node - 1], claim + n * severity.limitedMoment(1, claim) * Math.min(1, claim / cap));
  }
  return table;
}
