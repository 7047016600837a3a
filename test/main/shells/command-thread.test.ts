import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ballast, MORTGAGE, scratch } from '#test/support.ts';

const PADDING = ' '.repeat(5 << 20);
const large = (document: object): string => scratch('large.json', JSON.stringify(document) + PADDING);

test('a large file gives the same output and status as a small one', () => {
  const documents = [{ kind: 'reserve', triangle: { values: MORTGAGE } }, { kind: 'reserve' }];
  const [small, threaded] = [ballast(['run', '-', '--json'], documents), ballast(['run', large(documents), '--json'])];
  expect(JSON.parse(threaded.stdout)).toHaveLength(2);
  expect(threaded).toMatchObject({ status: 2, stdout: small.stdout, stderr: small.stderr });
});

test.each(['a file', 'standard input'])(
  'a full heap from %s ends in a message, and leaves the workspace sound',
  (source) => {
    const values = Array.from({ length: 600 }, (_, i) =>
      Array.from({ length: 600 - i }, (_, age) => (1 + i) * (1 + age) + (i % 7) * age),
    );
    const workspace = ['--workspace', scratch('starved.ballast')];
    const file = large({ kind: 'reserve', triangle: { values }, diagnostics: true });
    const words = ['--max-old-space-size=50', 'bin/ballast.js', 'run', source === 'a file' ? file : '-', ...workspace];
    expect(
      spawnSync(process.execPath, words, { encoding: 'utf8', input: source === 'a file' ? '' : readFileSync(file) }),
    ).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^The command stopped: there is not enough memory[^\n]*\n$/),
    });
    expect(ballast(['verify', ...workspace]).status).toBe(0);
  },
);
