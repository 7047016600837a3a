import { present } from '#engine/foundation/exhibits/build.ts';
import type { Frequency } from '../claims/cumulants.ts';
import { severityOf } from '../claims/distributions.ts';
import type { Severity } from '../claims/severity.ts';
import { type Span, spansOf } from '../claims/spans.ts';
import { type CountedLine, isCounted, nextYear } from '../lines/line.ts';
import type { LineInput } from '../lines/schema.ts';
import type { Portfolio } from '../portfolio/schema.ts';
import { cededClaim, type Placed, retainedClaim } from '../treaties/claim-parts.ts';
import { isLinear } from '../treaties/programme.ts';
import type { Strategy, Treaty } from '../treaties/schema.ts';

// Which stored runs the corrections of the claims model touch.

/** What the stored inputs of the kinds that simulate claims have in common. */
export interface Stored extends Partial<Pick<Portfolio, 'lines' | 'strategies'>> {
  kind: string;
  portfolio?: Portfolio;
  line?: Omit<LineInput, 'name' | 'expenses' | 'safetyLoading'> | string;
  /** Of a retention search. */
  covers?: { type: string }[];
}

export function linesOf({ lines, portfolio, line }: Stored): CountedLine[] {
  const none = { ratio: 0, sd: 0 };
  const single = typeof line === 'object' && {
    ...line,
    name: '',
    safetyLoading: 0,
    expenses: { management: none, acquisition: none },
  };
  return (lines ?? portfolio?.lines ?? present([single])).map((own) => nextYear(own)).filter(isCounted);
}

const strategiesOf = ({ strategies, portfolio }: Stored): Strategy[] => strategies ?? portfolio?.strategies ?? [];

export function anyTreaty(test: (treaty: Treaty, siblings: Treaty[]) => unknown): (input: Stored) => boolean {
  return (input) =>
    strategiesOf(input).some(({ treaties }) =>
      treaties.some((treaty) =>
        test(
          treaty,
          treaties.filter(({ line }) => line === treaty.line),
        ),
      ),
    );
}

const layersOn = ({ name }: CountedLine, { treaties }: Strategy): Placed[] =>
  treaties.flatMap((treaty) =>
    treaty.type === 'excess-of-loss' && treaty.line === name ? { limit: Infinity, share: 1, ...treaty } : [],
  );

/** Each claim whose annual total is found by FFT: gross, net of each tower, and in each layer with aggregate terms. */
function claimsOf(line: CountedLine, strategies: Strategy[]): Severity[] {
  const claim = severityOf(line.severity);
  const towers = strategies.map((strategy) => layersOn(line, strategy));
  const aggregated = towers.flat().filter((layer) => 'reinstatements' in layer || 'aggregateDeductible' in layer);
  return [
    claim,
    ...towers.map((tower) => retainedClaim(claim, tower)),
    ...aggregated.map((layer) => cededClaim(claim, layer)),
  ];
}

/** Other kinds also simulate the book in later years or at other sizes, so for them `could` decides as well. */
export function anyTable(
  test: (frequency: Frequency, claim: Severity, spans: Span[]) => unknown,
  could: (line: CountedLine) => boolean,
): (input: Stored) => boolean {
  return (input) =>
    linesOf(input).some(
      (line) =>
        (!['premium-risk', 'model-comparison'].includes(input.kind) && could(line)) ||
        claimsOf(line, strategiesOf(input)).some(
          (claim) => claim.survival(0) > 0 && test(line.frequency, claim, spansOf(line.frequency, claim).spans),
        ),
    );
}

export const isBounded = ({ severity }: CountedLine): boolean => severityOf(severity).massPoints !== undefined;

/** The treaties whose expected cost had no closed form, and was taken from the simulated net result. */
export const hadSimulatedCost = anyTreaty((treaty, siblings) => {
  if (treaty.type === 'stop-loss') return true;
  if (treaty.type !== 'quota-share') return treaty.reinstatements ?? treaty.aggregateDeductible;
  return !isLinear(treaty.commission) || (treaty.commission.type === 'sliding' && siblings.length > 1);
});
