import { example } from '#test/support.ts';

export const { sensitivities, ...insurer } = await example('standard-insurer');
export const { investment } = insurer;
