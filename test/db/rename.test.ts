import { expect, test, vi } from 'vitest';
import { renamePatiently } from '#db/rename.ts';

const failing = (...codes) =>
  vi.fn(() => {
    if (codes.length) throw Object.assign(new Error(codes[0]), { code: codes.shift() });
  });

test('a file that is held for a moment is renamed after all, and a missing one is not waited for', () => {
  const held = failing('EPERM', 'EBUSY');
  renamePatiently('a', 'b', held);
  expect(held).toHaveBeenCalledTimes(3);
  expect(() => renamePatiently('a', 'b', failing('ENOENT'))).toThrow('ENOENT');
});
