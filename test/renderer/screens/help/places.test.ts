import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { anchorOf, GUIDE_PLACES, helpPlace } from '#renderer/screens/help/places.ts';

const textOf = (page) => readFileSync(`docs/${page}`, 'utf8');
const anchorsOf = (page) => [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));

test('every screen’s help, and every link inside the manual, leads to a heading', () => {
  expect(anchorsOf('guide.md')).toEqual(expect.arrayContaining(GUIDE_PLACES));
  for (const page of readdirSync('docs').filter((file) => file.endsWith('.md')))
    for (const [link, to, anchor] of textOf(page).matchAll(/\]\(([\w-]+\.md)?#([^)]+)\)/g))
      expect(anchorsOf(to ?? page), `${page}: ${link}`).toContain(anchor);
});

test('a study is explained with its step of the job', () => {
  expect(helpPlace('item', 'market-risk')).toBe('guide.md#get-the-solvency-ratio');
  expect(helpPlace('item', 'qis2')).toBe('methods.md');
});
