import { run } from '#test/support.ts';

export const formula = (more) =>
  run({
    kind: 'standard-formula',
    regime: 'eu-2020',
    segments: [{ segment: 'other-motor', premiumVolume: 1000 }],
    ...more,
  });
