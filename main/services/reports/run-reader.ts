import type { Store } from '#db/store.ts';
import { checkMemory, valuesIn } from '#engine/foundation/documents/size.ts';
import { runDetail, type RunDetail } from '../workspace/history.ts';

/** A report holds each value as stored, as rounded, and as copied to the thread that writes it. */
const BYTES_A_VALUE = 24;

/** Reads runs for one report, and refuses once they are together too large for it. */
export function runReader(store: Store, remedy: string): (id: number) => RunDetail {
  let values = 0;
  return (id) => {
    const run = runDetail(store, id);
    checkMemory(BYTES_A_VALUE * (values += valuesIn(run)), [], remedy);
    return run;
  };
}
