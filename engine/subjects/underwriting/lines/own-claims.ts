import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { addSmallExponentials, exp, SMALL_EXPONENT } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { logSd } from '#engine/foundation/numerics/special.ts';
import type { Reorder } from '#engine/foundation/simulation/copula.ts';
import { accumulate, arrays, shift } from '#engine/foundation/simulation/simulate.ts';
import { type Cover, prepareYears } from '../claims/claim-bands.ts';
import { invert, type QuantileTable } from '../claims/compound.ts';
import { severityOf } from '../claims/distributions.ts';
import type { Occurrences } from '../claims/occurrences.ts';
import type { Line, Lognormal } from './line.ts';

/** A line, with what the strategies need to know of its claims. */
export interface DrawnLine extends Line {
  /** Of the year's claims, where they are all counted and of one distribution. */
  table?: QuantileTable;
  /** The distinct per-claim covers of all strategies. */
  covers: Cover[];
  /** Claims above this are needed one by one, and in order. */
  listedAbove?: number;
}

export interface SingleClaim {
  line: number;
  year: number;
  amount: number;
}

export interface OwnYears {
  gross: Float64Array;
  /** By cover. */
  layerTotals: Float64Array[];
}

type Stream = (...name: (string | number)[]) => Random;

/** Fills a line's years before events, in the order of the copula's scores, and gives the claims to be listed. */
type DrawOwn = (stream: Stream, scores: Float64Array, size: number, into: OwnYears) => SingleClaim[];

let normals = new Float64Array(0);

export function addLognormal(random: Random, into: Float64Array, size: number, { mean, sd }: Lognormal): void {
  const sigma = sd > 0 ? logSd(sd / mean) : 0;
  if (sigma === 0) return shift(into, size, mean);
  if (normals.length < size) normals = new Float64Array(size);
  random.fillNormal(normals, size);
  const median = mean * exp((-sigma * sigma) / 2);
  // No normal reaches 14.
  if (14 * sigma <= SMALL_EXPONENT) addSmallExponentials(into, normals, size, median, sigma);
  else for (let year = 0; year < size; year++) into[year] += median * exp(sigma * normals[year]);
}

function lognormalAt({ mean, sd }: Lognormal, scores: Float64Array, into: Float64Array, size: number): void {
  const sigma = sd > 0 ? logSd(sd / mean) : 0;
  for (let year = 0; year < size; year++) into[year] = mean * exp(sigma * (scores[year] - sigma / 2));
}

/** The share of an attritional amount that falls in each cover, by the claim size's exposure curve. */
export function exposedShares({ attritional }: Line, covers: readonly Cover[]): number[] {
  if (!attritional?.severity) return covers.map(() => 0);
  const claim = severityOf(attritional.severity);
  const upTo = (size: number): number => claim.limitedMoment(1, size);
  return covers.map(({ retention, limit }) => (upTo(retention + limit) - upTo(retention)) / upTo(Infinity));
}

export const exposedShare = (line: Line, covers: readonly (Cover & { slope: number })[]): number =>
  sumBy(exposedShares(line, covers), (share, c) => share * covers[c].slope);

/** `reorder` is absent where the lines are independent. */
export function prepareOwnClaims(line: DrawnLine, l: number, capacity: number, reorder?: Reorder): DrawOwn {
  const { frequency, severity, attritional, large, table, covers, listedAbove = Infinity } = line;
  if (table && covers.length === 0 && listedAbove === Infinity)
    return (_, scores, size, { gross }) => {
      invert(table, scores, gross, size);
      return [];
    };
  const drawCounted = frequency && severity && prepareYears(frequency, severityOf(severity), covers, listedAbove);
  // One by one whatever the covers, so that the years do not depend on them.
  const drawLarge = large && prepareYears(large.frequency, severityOf(large.severity), covers, 0);
  const [largeGross, ...largeTotals] = arrays(large ? 1 + covers.length : 0, capacity);
  const shares = exposedShares(line, covers);

  return (stream, scores, size, { gross, layerTotals }) => {
    const listed: SingleClaim[] = [];
    const note =
      listedAbove < Infinity
        ? (year: number, amount: number): unknown => amount > listedAbove && listed.push({ line: l, year, amount })
        : undefined;
    const ceded = layerTotals.slice(0, covers.length);
    if (drawCounted) drawCounted(stream('claims', l), size, gross, ceded, note);
    else if (attritional) {
      if (large) addLognormal(stream('attritional', l), gross.fill(0), size, attritional);
      else lognormalAt(attritional, scores, gross, size);
      ceded.forEach((total, c) => accumulate(total.fill(0), gross, size, shares[c]));
    }
    if (drawLarge) {
      drawLarge(stream('large claims', l), size, largeGross, largeTotals, note);
      accumulate(gross, largeGross, size);
      ceded.forEach((total, c) => accumulate(total, largeTotals[c], size));
    }
    if (!reorder || !(drawCounted || drawLarge)) return listed;
    const drawnAs = Float64Array.from({ length: note ? capacity : 0 }, (_, year) => year);
    reorder(gross, scores, [gross, ...ceded, ...(note ? [drawnAs] : [])], size);
    const movedTo = new Int32Array(drawnAs.length);
    drawnAs.forEach((from, year) => (movedTo[from] = year));
    for (const claim of listed) claim.year = movedTo[claim.year];
    return listed;
  };
}

/** Puts each year's claims, of whatever line, in a random order. */
export function listClaims(claims: SingleClaim[], random: Random, size: number, list: Occurrences): void {
  const years = Array.from({ length: size }, (): SingleClaim[] => []);
  for (const claim of claims) years[claim.year].push(claim);
  list.resize(claims.length);
  let row = 0;
  years.forEach((own, year) => {
    for (let left = own.length; left > 0; left--) {
      const picked = Math.floor(random.uniform() * left);
      list.lines[row] = own[picked].line;
      list.amounts[row] = own[picked].amount;
      list.ends[row] = row + 1;
      row++;
      own[picked] = own[left - 1];
    }
    list.yearEnds[year] = row;
  });
}
