import { InputError } from '#engine/foundation/documents/input-error.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { earlier, lossesOf } from '#engine/foundation/triangle/losses.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { basesOf, dispersionOf, incrementsOf, modelFactors } from '../bootstrap/increment.ts';
import { ladderOf } from '../chain-ladder.ts';
import { ladderThen } from '../diagnostics/back-test.ts';
import { munich } from '../munich/munich.ts';
import type { Prior } from '../review/schema.ts';
import type { Development, MackSettings } from '../schema.ts';
import { variancePairs } from '../variances.ts';

// Which stored runs the corrections of reserving touch.

/** What the reserving kinds' stored inputs have in common. */
interface Stored extends Partial<Part> {
  kind: string;
  paid?: Triangle;
  incurred?: Part | Triangle;
  segments?: Part[];
  mack?: MackSettings;
  lastVariance?: MackSettings['lastVariance'];
  premium?: unknown;
  diagnostics?: boolean;
  hiddenDiagonals?: number;
  prior?: Prior;
}

interface Part {
  triangle: Triangle;
  development?: Development;
}

/** Each triangle of a run, with its selections. */
function partsOf({ triangle, development, paid, incurred, segments = [] }: Stored): Part[] {
  return present([
    triangle && { triangle, development },
    paid && { triangle: paid },
    incurred && ('values' in incurred ? { triangle: incurred } : incurred),
    ...segments.map((segment) => ({ development, ...segment })),
  ]);
}

/** A batch may hold triangles that no engine takes. */
export function anyPart(test: (part: Part, input: Stored) => boolean): (input: Stored) => boolean {
  return (input) =>
    partsOf(input).some((part) => {
      try {
        return test(part, input);
      } catch (error) {
        if (error instanceof InputError) return false;
        throw error;
      }
    });
}

export const hasCurve = ({ development }: Part): boolean => typeof development?.tail === 'string';

export function curveIsCutOff(part: Part): boolean {
  try {
    return hasCurve(part) && ladderOf(part).tail.fit?.fitted.length === 0;
  } catch (error) {
    return error instanceof InputError && error.issues[0].path.at(-1) === 'tail';
  }
}

export function backTestMoves({ triangle, development = {} }: Part, { diagnostics, hiddenDiagonals }: Stored): boolean {
  if (!diagnostics) return false;
  const losses = lossesOf(triangle);
  const then = ladderThen(losses, earlier(losses, hiddenDiagonals ?? 12 / losses.stepMonths), development);
  return (
    !then ||
    then.tail.inside.length > 0 ||
    then.tail.fit?.fitted.length === 0 ||
    then.factors.some((factor) => factor < 1)
  );
}

/** A column can all but vanish only if it is within a few standard deviations of nothing. */
export function hasThinColumn(part: Part): boolean {
  const ladder = ladderOf(part);
  const { scale } = dispersionOf(ladder, incrementsOf(ladder.losses, modelFactors(ladder)));
  return basesOf(ladder).some((base) => base < 150 * scale);
}

export function munichMoves(input: Stored): boolean {
  if (!input.incurred) return false;
  const [paid, incurred] = partsOf(input).map((part) => ladderOf(part));
  const lacksRatios = [paid, incurred].some(({ steps }) =>
    steps.slice(0, -1).some((step) => variancePairs(step).length < 2),
  );
  return lacksRatios || munich(paid, incurred, input.mack ?? input).origins.some(({ reason }) => reason);
}
