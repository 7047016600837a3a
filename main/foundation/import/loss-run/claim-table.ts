/**
 * A number for each claim of a loss run, in 12 bytes a slot. A claim is known by a 64-bit hash of its name, since a
 * Map of millions of names would take several times the memory; ten million claims collide once in 300,000 files.
 */
export class ClaimTable {
  private keys = new Int32Array(2 << 12);
  private values = new Float32Array(1 << 12);
  private count = 0;

  /** The claim's slot, valid until the next call. A new claim starts at 0. */
  slotOf(name: string): number {
    let a = 0x811c9dc5;
    let b = 0x9e3779b9;
    for (let i = 0; i < name.length; i++) {
      const code = name.charCodeAt(i);
      a = Math.imul(a ^ code, 0x01000193);
      b = Math.imul(b ^ code, 0x85ebca6b);
      b ^= b >>> 13;
    }
    if (this.count > 0.85 * this.values.length) this.grow();
    return this.place(a || 1, b);
  }

  get(slot: number): number {
    return this.values[slot];
  }

  set(slot: number, value: number): void {
    this.values[slot] = value;
  }

  private place(a: number, b: number): number {
    const { keys } = this;
    const size = this.values.length;
    let slot = (Math.imul(a ^ b, 0x2c1b3c6d) >>> 0) % size;
    while (keys[2 * slot] !== 0 && (keys[2 * slot] !== a || keys[2 * slot + 1] !== b))
      slot = slot + 1 === size ? 0 : slot + 1;
    if (keys[2 * slot] === 0) {
      keys[2 * slot] = a;
      keys[2 * slot + 1] = b;
      this.count++;
    }
    return slot;
  }

  private grow(): void {
    const { keys, values } = this;
    const size = Math.ceil(1.5 * values.length);
    [this.keys, this.values, this.count] = [new Int32Array(2 * size), new Float32Array(size), 0];
    for (let slot = 0; slot < values.length; slot++)
      if (keys[2 * slot] !== 0) this.values[this.place(keys[2 * slot], keys[2 * slot + 1])] = values[slot];
    // Hands the old memory back now rather than at some later collection.
    for (const { buffer } of [keys, values]) buffer.transfer(0);
  }
}
