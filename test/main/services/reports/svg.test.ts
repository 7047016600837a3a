import { expect, test } from 'vitest';
import { chart } from '#engine/foundation/exhibits/build.ts';
import { chartSvg } from '#main/services/reports/svg.ts';

function labelledWith(name) {
  const series = [name, 'B'].map((own) => ({ name: own, mark: 'bar' as const, x: [name], y: [1] }));
  return chartSvg(chart('', [name, 'text'], [name, 'amount'], series), 'en');
}

test.each(['__proto__', 'constructor', 'toString', 'a\n__proto__'])(
  'the label %j is drawn, and alters no object',
  (name) => {
    expect(labelledWith(name).split(`>${name.split('\n').at(-1)}</text>`)).toHaveLength(5);
    expect([Object.prototype, Object, Object.prototype.toString].flatMap(Object.keys)).toEqual([]);
  },
);

test('characters that XML forbids are written as their codes', () => {
  expect(labelledWith('a\ufffe\uffff\udc00\x00').split('>a[U+FFFE][U+FFFF][U+DC00][U+0000]</text>')).toHaveLength(5);
});
