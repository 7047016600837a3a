import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { largest, last } from '#engine/foundation/numerics/arrays.ts';
import type { Line } from '../lines/line.ts';
import { type Placed, placedAt } from './claim-parts.ts';
import type { Treaty } from './schema.ts';
import { stageOf } from './stage-of.ts';
import { termsOf } from './terms.ts';

/** A treaty in force, with its place in the strategy and the lines on which it can pay. */
export interface Placing {
  treaty: Treaty;
  t: number;
  lines: number[];
}

/** The strategy's treaties in groups that share no line, each in the document's order. */
export function tiedGroups(placings: readonly Placing[]): Placing[][] {
  return placings.reduce<Placing[][]>((groups, placing) => {
    const isTied = (group: Placing[]): boolean =>
      group.some(({ lines }) => lines.some((l) => placing.lines.includes(l)));
    const joined = [...groups.filter(isTied).flat(), placing].sort((a, b) => a.t - b.t);
    return [...groups.filter((group) => !isTied(group)), joined];
  }, []);
}

export function byStage(placings: readonly Placing[]): Placing[][] {
  const stages = Map.groupBy(placings, ({ treaty }) => stageOf(treaty));
  return [...stages].sort(([a], [b]) => a - b).map(([, stage]) => stage);
}

/** The most that one stage's treaties on a line can take of a further unit of loss. Overlaps in a tower are refused. */
function mostCeded(stage: readonly Placing[]): number {
  // Layers on totals over different lines measure different amounts, so nothing keeps them apart.
  const towers = Map.groupBy(
    stage,
    ({ treaty, lines }) => treaty.type + (treaty.type === 'excess-of-loss' ? '' : lines.join()),
  );
  const most = { 'excess-of-loss': 0, 'per-event': 0, 'quota-share': 0, 'stop-loss': 0 };
  for (const tower of towers.values()) {
    const layers: Placed[] = [];
    for (const { treaty, t } of tower) {
      if (treaty.type === 'quota-share') most[treaty.type] += 1 - treaty.retention;
      else layers.push(within([t], () => termsOf(treaty, layers)));
    }
    most[tower[0].treaty.type] += largest([
      0,
      ...layers.map(({ retention }) => placedAt(layers, retention * (1 + 1e-12))),
    ]);
  }
  return most['quota-share'] + Math.max(most['excess-of-loss'], most['per-event']) + most['stop-loss'];
}

/** Refuses an order that cannot be meant. */
export function checkStages(placings: readonly Placing[], lines: readonly Line[]): void {
  lines.forEach(({ name }, l) => {
    let stopped = false;
    for (const stage of byStage(placings.filter((placing) => placing.lines.includes(l)))) {
      const late = stage.find(({ treaty }) => treaty.type === 'excess-of-loss' || treaty.type === 'per-event');
      if (stopped && late)
        refuse(
          [late.t, 'stage'],
          `comes after a stop loss on ${name}, whose recoveries belong to no single claim or event: put the stop loss later`,
        );
      const most = mostCeded(stage);
      if (most > 1 + 1e-9)
        refuse(
          [last(stage).t, 'stage'],
          `the treaties of stage ${stageOf(stage[0].treaty)} see the same claims of ${name}, and together could cede ${percentText(most)} of a loss: give them different stages, or smaller shares`,
        );
      stopped ||= stage.some(({ treaty }) => treaty.type === 'stop-loss');
    }
  });
}
