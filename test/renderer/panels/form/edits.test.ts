import { expect, test } from 'vitest';
import { loadAnalysis } from '#engine/catalogue.ts';
import { fieldOf } from '#engine/foundation/inputs/field.ts';
import { overridden } from '#engine/foundation/inputs/links.ts';
import { withEdits, withoutRows } from '#renderer/panels/form/edits.ts';
import { droppedLinks } from '#renderer/panels/form/overrides.ts';

const form = fieldOf((await loadAnalysis('premium-risk')).schema);
const source = { distribution: 'lognormal', mean: 5, cv: 1 };
const follow = (link) => ({ source, value: overridden(source, link) });
const link = (fromRun) => ({ fromRun, path: 'result.best' });
const document = { lines: [{ severity: link(1) }, { severity: link(2) }] };
const at = ['lines', 0, 'severity'];

test('an edit inside a link is an override, and taking it back leaves the bare link', () => {
  const limited = withEdits(form, follow, document, [[[...at, 'limit'], 9]]);
  expect(limited.lines[0].severity).toEqual({ ...link(1), with: { limit: 9 } });
  expect(droppedLinks(document, limited)).toEqual([]);
  expect(withEdits(form, follow, limited, [[[...at, 'limit'], undefined]])).toEqual(document);
});

test('a link that ends is found, and one that moves or is replaced is not', () => {
  const dropped = (after) => droppedLinks(document, after).map(({ value }) => value.fromRun);
  expect(dropped(withEdits(form, follow, document, [[[...at, 'distribution'], 'gamma']]))).toEqual([1]);
  expect(dropped(withoutRows(form, follow, document, ['lines'], [0]))).toEqual([1]);
  expect(dropped(withEdits(form, follow, document, [[at, link(3)]]))).toEqual([]);
});
