import { expect, test } from 'vitest';
import { json, mortgage } from '#test/main/support.ts';
import { ballast, example } from '#test/support.ts';

test('reserve prints readable tables, and nothing on standard error', () => {
  expect(ballast(['reserve', 'examples/mortgage-guarantee.csv'])).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/Total +32,029,758 +46,576,488 +14,546,730 +3,728,870/),
  });
});

test('import flags settle what a refusal names', () => {
  const file = 'test/fixtures/files/ambiguous-numbers.csv';
  expect(ballast(['reserve', file])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('--decimal'),
  });
  expect(json(['reserve', file, '--decimal', 'comma']).total.latest).toBe(5130);
});

test('an array keeps its order, with a refused item as an error', () => {
  const { status, stdout } = ballast(['run', '-', '--json'], [mortgage, { kind: 'guess' }, mortgage]);
  const [first, second, third] = JSON.parse(stdout);
  expect([status, third]).toEqual([2, first]);
  expect(second).toEqual({ error: expect.stringMatching(/^kind: must be one of reserve/) });
});

test.each(['omega-strategies', 'motor-bootstrap', 'transfer'])(
  '%s gives the same bytes on any number of threads',
  async (name) => {
    const document = { ...(await example(name)), simulations: 140_000, scenarios: undefined };
    const [one, three] = ['1', '3'].map((threads) => ballast(['run', '-', '--json', '--threads', threads], document));
    expect([one.status, one.stdout.length > 1000]).toEqual([0, true]);
    expect(three.stdout === one.stdout).toBe(true);
  },
);

test('a helper that joins a long run late changes no byte', async () => {
  const document = { ...(await example('motor-bootstrap')), simulations: 500_000 };
  const [one, two] = ['1', '2'].map((threads) => ballast(['run', '-', '--json', '--threads', threads], document));
  expect([one.status, two.stdout === one.stdout]).toEqual([0, true]);
});
