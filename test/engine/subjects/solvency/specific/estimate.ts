import { run } from '#test/support.ts';

export const specific = (more) => run({ kind: 'undertaking-specific', regime: 'eu-2020', segment: 'credit', ...more });
