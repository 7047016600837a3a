import { expect, test } from 'vitest';
import { MORTGAGE, run } from '#test/support.ts';

const tailed = (tail, acknowledged?) =>
  run({ kind: 'reserve', triangle: { values: MORTGAGE }, development: { tail }, acknowledged });

test('a warning to check comes first, takes its reason, and loses it when its figure changes', async () => {
  const { warnings, warningDetails } = await tailed(2.5);
  expect(warningDetails.map(({ level }) => level)).toEqual(['check', 'note']);
  expect(warnings[0]).toBe(`Check this: ${warningDetails[0].text}`);
  const acknowledged = [{ warning: warningDetails[0].text, reason: 'Latent claims.' }];
  expect((await tailed(2.5, acknowledged)).warnings[0]).toMatch(/^Check this: .* Acknowledged: Latent claims.$/);
  expect((await tailed(25, acknowledged)).warningDetails[0]).not.toHaveProperty('acknowledged');
});
