import { readFileSync } from 'node:fs';
import xor4096 from 'seedrandom/lib/xor4096.js';
import { expect, test } from 'vitest';
import { compile } from 'watr';
import { CODE } from '#engine/foundation/numerics/xorgens-code.ts';
import { BATCH, refillByFours, refillOneByOne } from '#engine/foundation/numerics/xorgens.ts';

test.each([
  ['in JavaScript', refillOneByOne],
  ['in WebAssembly', refillByFours()],
])('a batch made %s is seedrandom’s, and leaves its state', (_, refill) => {
  const reference = xor4096('7/3/claims', { state: true });
  const [batch, words] = [new Int32Array(BATCH), Int32Array.from(reference.state().X)];
  for (let round = 0; round < 3; round++) {
    refill(batch, words, reference.state().w);
    expect(batch).toEqual(batch.map(() => reference.int32()));
    expect([...words]).toEqual(reference.state().X);
  }
});

test('the compiled function is that of its source', () => {
  const source = readFileSync('engine/foundation/numerics/xorgens.wat', 'utf8');
  expect(CODE, 'Run npm run wasm').toBe(Buffer.from(compile(source)).toString('base64'));
});
