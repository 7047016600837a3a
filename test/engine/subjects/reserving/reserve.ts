import { run } from '#test/support.ts';

export const reserve = (values, more = {}, calendar = {}) =>
  run({ kind: 'reserve', triangle: { values, ...calendar }, ...more });
