import { expect, test } from 'vitest';
import { ballast, scratch } from '#test/support.ts';
import { json, mortgage } from '../support.ts';

const name = 'a\x1b[2J\x07\r\x9b\u202eb';
const CONTROL = /[^\P{Cc}\n]|\u202e/u;

test('no refusal or table can steer the terminal, and JSON keeps its meaning', () => {
  const workspace = ['--workspace', scratch('names.ballast')];
  const refusal = ballast(['run', '-'], { ...mortgage, [name]: 1 });
  expect(refusal.stderr).toContain('unknown field "a\\u001b[2J\\u0007\\u000d\\u009b\\u202eb"');
  for (const { stdout, stderr } of [
    refusal,
    ballast([name]),
    ballast(['run', '-'], [{ kind: name }]),
    ballast(['run', '-', ...workspace], { ...mortgage, name, currency: name }),
    ballast(['runs', ...workspace]),
    ballast(['runs', '--json', ...workspace]),
  ]) {
    expect(stdout + stderr).toContain('[2J');
    expect(stdout + stderr).not.toMatch(CONTROL);
  }
  expect(json(['runs', ...workspace])).toMatchObject([{ name }]);
});
