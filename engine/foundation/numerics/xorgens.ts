// Brent's (2007) xorgens in batches: the numbers that seedrandom's xor4096 gives one by one.
import { CODE } from './xorgens-code.ts';

export const WORDS = 128;
export const BATCH = 8 * WORDS;
const WEYL_STEP = 0x61c88647;

/** Fills the batch, and advances the words of the state. `weyl` is the Weyl sequence's value before it. */
type Refill = (batch: Int32Array, words: Int32Array, weyl: number) => void;

export const refillOneByOne: Refill = (batch, words, start) => {
  let weyl = start | 0;
  for (let i = 0; i < BATCH; i++) {
    let oldest = words[i & (WORDS - 1)];
    let later = words[(i + 33) & (WORDS - 1)];
    oldest ^= oldest << 17;
    later ^= later << 13;
    const word = oldest ^ (oldest >>> 12) ^ later ^ (later >>> 15);
    words[i & (WORDS - 1)] = word;
    weyl = (weyl + WEYL_STEP) | 0;
    batch[i] = word + (weyl ^ (weyl >>> 16));
  }
};

/** The same numbers in a third of the time. It throws where WebAssembly is refused, as under a limit on address space. */
export function refillByFours(): Refill {
  const code = Uint8Array.from(atob(CODE), (byte) => byte.charCodeAt(0));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code));
  const { memory, refill } = exports as { memory: WebAssembly.Memory; refill: (weyl: number) => void };
  const all = new Int32Array(memory.buffer);
  const [nextWords, numbers] = [all.subarray(BATCH, BATCH + WORDS), all.subarray(BATCH + WORDS, 2 * BATCH + WORDS)];
  return (batch, words, weyl) => {
    all.set(words);
    refill(weyl);
    words.set(nextWords);
    batch.set(numbers);
  };
}

function quickest(): Refill {
  try {
    return refillByFours();
  } catch {
    return refillOneByOne;
  }
}

let chosen: Refill | undefined;

/** Gives the Weyl sequence's new value. */
export function refill(batch: Int32Array, words: Int32Array, weyl: number): number {
  (chosen ??= quickest())(batch, words, weyl);
  return (weyl + BATCH * WEYL_STEP) | 0;
}
