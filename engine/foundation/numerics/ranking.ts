const BITS = 11;
const BUCKETS = 1 << BITS;

/**
 * Sorts indices by value with a radix sort, several times quicker than a comparison sort.
 * Values are compared in single precision, which only ties those that agree to seven digits.
 */
export class Ranking {
  private readonly keys: Int32Array;
  private readonly floats: Float32Array;
  private readonly spare: Int32Array;
  private readonly starts = new Int32Array(3 * BUCKETS);

  constructor(capacity: number) {
    this.floats = new Float32Array(capacity);
    this.keys = new Int32Array(this.floats.buffer);
    this.spare = new Int32Array(capacity);
  }

  /** Writes the indices of the first `size` values into `order`, smallest value first. */
  sort(values: Float64Array, size: number, order: Int32Array): void {
    const { keys, floats, spare, starts } = this;
    starts.fill(0);
    for (let i = 0; i < size; i++) {
      floats[i] = values[i];
      const key = (keys[i] ^= (keys[i] >> 31) | -0x80000000);
      starts[key & (BUCKETS - 1)]++;
      starts[BUCKETS + ((key >>> BITS) & (BUCKETS - 1))]++;
      starts[2 * BUCKETS + (key >>> (2 * BITS))]++;
      spare[i] = i;
    }
    this.pass(0, size, spare, order);
    this.pass(1, size, order, spare);
    this.pass(2, size, spare, order);
  }

  private pass(digit: number, size: number, from: Int32Array, to: Int32Array): void {
    const { keys, starts } = this;
    const offset = digit * BUCKETS;
    for (let bucket = offset, before = 0; bucket < offset + BUCKETS; bucket++) {
      const count = starts[bucket];
      starts[bucket] = before;
      before += count;
    }
    for (let i = 0; i < size; i++) {
      const index = from[i];
      to[starts[offset + ((keys[index] >>> (digit * BITS)) & (BUCKETS - 1))]++] = index;
    }
  }
}

/** Hoare's selection: afterwards nothing before `rank` is larger than the value there, and nothing after is smaller. */
export function select(values: Float64Array, rank: number): number {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (pivot < values[j]) j--;
      if (i <= j) {
        const held = values[i];
        values[i++] = values[j];
        values[j--] = held;
      }
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank];
}

const PILOT = 512;

/**
 * The same for values in random order, and several times quicker for a rank near either end: a pilot sample gives a
 * first pivot just inside that rank (Floyd and Rivest 1975).
 */
export function selectInTail(values: Float64Array, rank: number): number {
  if (values.length < 4 * PILOT) return select(values, rank);
  const share = rank / values.length;
  const inside = Math.round(PILOT * (share + (0.5 - share) / 16));
  select(values.subarray(0, PILOT), inside);
  [values[rank], values[inside]] = [values[inside], values[rank]];
  return select(values, rank);
}
