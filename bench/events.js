import { writeFileSync } from 'node:fs';
import { Random } from '#engine/foundation/numerics/random.ts';

const EVENTS_A_YEAR = 3;

/** A modeller's table for Omega: every event hits property, and one in three hits motor damage too. */
export function writeEvents(path, events) {
  const random = new Random(1);
  const rows = Array.from({ length: events }, (_, event) => {
    const rate = ((2 * EVENTS_A_YEAR * random.uniform()) / events).toPrecision(4);
    const loss = Math.exp(13.5 + 1.5 * random.normal());
    const row = (line, mean) => [100_000 + event, rate, line, mean.toFixed(0), (0.6 * mean).toFixed(0)].join();
    return event % 3 ? [row('Property', loss)] : [row('Property', loss), row('MOD', 0.3 * loss)];
  });
  writeFileSync(path, ['Event ID,Annual rate,LOB,Mean loss,Std dev', ...rows.flat(), ''].join('\r\n'));
  return path;
}
