import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, ofPart, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { largest, last, mean, range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { ln } from '#engine/foundation/numerics/elementary.ts';
import { ageMonths } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../../chain-ladder.ts';
import type { Evidence } from '../forecast.ts';
import type { Cell, Design, Side } from './design.ts';
import { type Reading, readingOf, selectionsOf } from './reading.ts';

/** Which of the document's triangles a side is. */
export interface Part extends Omit<Side, 'columns'> {
  ladder: ChainLadder;
}

export interface SetUp {
  design: Design;
  /** What each level is of. */
  levelNames: string[];
  warnings: Warning[];
}

/** The priors are vague, so the levels absorb whatever stands in for a premium. It need only have the right size. */
function exposuresOf({ premium, main }: Evidence, { rows }: Reading): { exposures: number[]; warnings: Warning[] } {
  const { labels } = main.losses;
  const given = (premium ?? []).flatMap((amount) => (amount !== null && amount > 0 ? amount : []));
  const standIn = given.length ? mean(given) : largest(rows.flat(2).map(({ amount }) => amount));
  const lacking = labels.filter((_, i) => !((premium?.[i] ?? 0) > 0));
  const text = given.length
    ? `Origin ${listText(lacking)} has no positive premium. The mean of the others stands in, and the origin’s own effect absorbs the difference.`
    : 'There are no premiums. The triangle’s largest amount stands in for each, and the origins’ effects absorb the differences, so ℓ is no loss ratio.';
  return {
    exposures: labels.map((_, i) => Math.max(0, premium?.[i] ?? 0) || standIn),
    warnings: lacking.length ? [noteThat(text)] : [],
  };
}

/** The levels that a path of shared ages leads to from the forecast age. Any other would be forecast by the prior alone. */
function linkedLevels(sides: Side[]): Set<number> {
  const linked = new Set(last(sides[0].columns).map(({ level }) => level));
  for (let before = 0; before < linked.size;) {
    before = linked.size;
    for (const cells of sides.flatMap(({ columns }) => columns.toReversed()))
      if (cells.some(({ level }) => linked.has(level))) for (const { level } of cells) linked.add(level);
  }
  return linked;
}

/** Each age's flat prior on its variance offsets two degrees of freedom. */
function isThin({ columns }: Side): boolean {
  const levels = new Set(columns.flat().map(({ level }) => level)).size;
  return sumBy(columns, ({ length }) => Math.max(0, length - 1)) - (levels - 1) <= 2 * columns.length;
}

export function setUp(evidence: Evidence, parts: Part[]): SetUp {
  const { main } = evidence;
  const { labels, origins, originMonths } = main.losses;
  const read = <T extends { warnings: Warning[] }>({ ladder }: Part, work: (ladder: ChainLadder) => T): T => {
    if (ladder === main) return work(ladder);
    const done = within(['incurred'], () => work(ladder));
    return { ...done, warnings: ofPart('Incurred', done.warnings) };
  };
  const readings = parts.map((part) => read(part, readingOf));
  const [{ lastAge }, { ladder }] = [readings[0], parts[0]];
  const { exposures, warnings: exposureNotes } = exposuresOf(evidence, readings[0]);
  const selections = read(parts[0], (own) => selectionsOf(own, lastAge));

  const sides = parts.map(({ kind, anchored }, s) => ({
    kind,
    anchored,
    columns: range(readings[s].lastAge + 1).map((): Cell[] => []),
  }));
  const levelNames: string[] = [];
  const ownLevels = labels.map((label, origin) => {
    const own = levelNames.push(label) - 1;
    readings.forEach(({ rows }, s) =>
      rows[origin].forEach((stretch, k) => {
        const level = k ? levelNames.push(`${label}, to ${ageMonths(main.losses, last(stretch).age)} months`) - 1 : own;
        // Single precision drops the last bits, in which units differ, so a change of unit leaves the chain the same.
        for (const { age, amount } of stretch)
          sides[s].columns[age].push({ origin, level, log: Math.fround(ln(amount / exposures[origin])) });
      }),
    );
    return own;
  });

  const linked = linkedLevels(sides);
  const unseen: string[] = [];
  const targets = ownLevels.map((level, i) => {
    const [{ age }, paid] = [origins[i], origins[i].latest];
    if (age >= lastAge) return { level, scale: 0, known: ladder.ultimates[i] - paid };
    if (parts.every((part) => part.ladder.losses.origins[i].latest <= 0)) {
      unseen.push(labels[i]);
      return { level, scale: 0, known: ladder.losses.origins[i].latest - paid };
    }
    if (!linked.has(level))
      refuse(
        ladder === main ? ['triangle'] : ['incurred', 'triangle'],
        `no run of positive amounts and link ratios in use leads from origin ${labels[i]} to ${ageMonths(main.losses, lastAge)} months. Exclude fewer ratios, or use another model`,
      );
    return { level, scale: exposures[i] * selections.multipliers[age], known: -paid };
  });
  return {
    design: { sides, levels: levelNames.length, spacing: originMonths / 12, targets },
    levelNames,
    warnings: present([
      unseen.length > 0 &&
        checkThis(
          `Origin ${listText(unseen)} has no positive latest amount, so the model does not develop it. Add what is expected of it to the range.`,
        ),
      isThin(sides[0]) &&
        checkThis(
          'The triangle has too few amounts for its ages, so the width of the range comes mostly from the priors.',
        ),
      ...readings.flatMap(({ warnings }) => warnings),
      ...exposureNotes,
      ...selections.warnings,
      originMonths !== 12 &&
        parts[0].kind === 'settling' &&
        noteThat('γ is the change in the speed of settlement over a year, not over one origin period.'),
    ]),
  };
}
