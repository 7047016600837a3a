import { example } from '#test/support.ts';

export const motor = { ...(await example('motor-bootstrap')), simulations: 40_000 };
