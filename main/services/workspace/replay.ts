import { amountText } from '#engine/foundation/exhibits/format.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { type Outcome, replay } from '#engine/replay.ts';
import { ENGINE_VERSION, runtimeName } from '#main/foundation/installation.ts';
import type { RunDetail } from './history.ts';

export interface Replay extends Outcome {
  id: number;
  /** To the bit. */
  identical: boolean;
  storedEngine: string;
  currentEngine: string;
  storedRuntime: string | null;
  currentRuntime: string;
  /** The verdict in a sentence. */
  summary: string;
}

export const holds = ({ verdict }: Outcome): boolean => verdict === 'identical' || verdict === 'equal-to-rounding';

const counted = (count: number, noun: string): string => `${amountText(count)} ${noun}${count === 1 ? '' : 's'}`;

function finding({ verdict, differences, rounded, refusal }: Outcome): string {
  if (verdict === 'identical') return 'is identical';
  if (verdict === 'equal-to-rounding')
    return `is equal to rounding, which moves the last digits of ${counted(rounded, 'figure')}`;
  if (refusal) return `is refused by this engine${verdict === 'corrected' ? ', through a listed correction' : ''}`;
  if (verdict === 'corrected') return `has been corrected in ${counted(differences.length, 'figure')}`;
  return `differs in ${counted(differences.filter(({ correction }) => !correction).length, 'figure')} that no correction explains`;
}

export async function replayRun(run: RunDetail, runner: Runner): Promise<Replay> {
  const outcome = await replay(run, ENGINE_VERSION, runner);
  return {
    id: run.id,
    identical: outcome.verdict === 'identical',
    storedEngine: run.engine,
    currentEngine: ENGINE_VERSION,
    storedRuntime: run.runtime,
    currentRuntime: runtimeName(),
    summary: `Run ${run.id} ${finding(outcome)} (stored by engine ${run.engine}, replayed by ${ENGINE_VERSION}).`,
    ...outcome,
  };
}
