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

const LINES = [
  'Motor vehicle liability',
  'Fire and other damage to property',
  'Marine, aviation and transport',
  'Non-proportional casualty reinsurance',
  'Miscellaneous financial loss',
  'Credit and suretyship constructor',
];

function labelsOf(x) {
  const svg = chartSvg(
    chart('', ['', 'text'], ['', 'amount'], [{ name: '', mark: 'bar', x, y: x.map(() => 1) }]),
    'en',
  );
  return [...svg.matchAll(/>([^<]*\p{L}[^<]*)<\/text>/gu)].map(([, text]) => text);
}

test('six lines of business are all written in full', () => {
  expect(labelsOf(LINES).join('').replaceAll(' ', '')).toBe(LINES.join('').replaceAll(' ', ''));
  expect(Object.keys(Object)).toEqual([]);
});

test.each([
  ['at the start', (k) => `${k} ${LINES[1]}`],
  ['at the end', (k) => `${LINES[1].repeat(5)} ${k}`],
  ['in the middle', (k) => `${LINES[1]} ${k} ${LINES[1]}`],
])('thirty long names that differ %s get thirty different labels', (_, nameOf) => {
  const labels = labelsOf(Array.from({ length: 30 }, (_, k) => nameOf(k)));
  expect(new Set(labels).size).toBe(30);
  expect(labels.filter(({ length }) => length > 40)).toEqual([]);
});

test('a cloud of points is one shape, with a dot for each that has a value', () => {
  const x = Array.from({ length: 1000 }, (_, k) => k);
  const y = x.map((k) => (k % 10 ? k : null));
  const svg = chartSvg(chart('', ['', 'number'], ['', 'number'], [{ name: '', mark: 'points', x, y }]), 'en');
  const [cloud] = svg.split('<path').filter((path) => path.includes('stroke-linecap="round"') && path.length > 1000);
  expect(cloud.match(/M\d/g)).toHaveLength(900);
  expect(svg.split('<path').length).toBeLessThan(50);
});
