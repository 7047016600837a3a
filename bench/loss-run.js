import { appendFileSync, writeFileSync } from 'node:fs';
import { Random } from '#engine/foundation/numerics/random.ts';

const DAYS = 3650;

/** Ten years of payments, two or three to a claim, with day-first dates and quoted thousands. */
export function writeLossRun(path, rows) {
  const random = new Random(1);
  const dates = Array.from({ length: DAYS }, (_, day) =>
    new Date(Date.UTC(2016, 0, 1 + day)).toISOString().slice(0, 10).split('-').reverse().join('/'),
  );
  writeFileSync(path, 'Claim,Loss date,Payment date,Amount\r\n');
  for (let written = 0, claim = 0, loss = 0; written < rows;) {
    let text = '';
    for (let k = 0; k < 50_000; k++, written++) {
      if (random.uniform() < 0.4) [claim, loss] = [claim + 1, Math.floor(random.uniform() * DAYS)];
      const paid = Math.min(DAYS - 1, loss + Math.floor(300 * random.gamma(1.2)));
      const amount = Math.exp(7 + random.normal())
        .toFixed(2)
        .replace(/\B(?=(\d{3})+\.)/g, ',');
      text += `C${claim},${dates[loss]},${dates[paid]},${amount.includes(',') ? `"${amount}"` : amount}\r\n`;
    }
    appendFileSync(path, text);
  }
  return path;
}
