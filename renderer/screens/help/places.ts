import { topicOf, TOPICS } from '../home/topics.ts';

// Which part of the guide is about which screen.

const BY_KIND: Record<string, string> = {
  close: 'close-a-quarter',
  company: 'close-a-quarter',
  triangle: 'use-the-grids',
  curve: 'bring-in-data',
  reserve: 'review-a-reserve',
  'reserve-range': 'put-a-range-on-it',
  'reserve-margin': 'put-a-range-on-it',
};

const BY_SCREEN: Record<string, string> = {
  '': 'close-a-quarter',
  open: 'close-a-quarter',
  data: 'bring-in-data',
  import: 'bring-in-data',
  range: 'put-a-range-on-it',
  solvency: 'get-the-solvency-ratio',
  reinsurance: 'buy-reinsurance',
  plan: 'plan-the-years-ahead',
  report: 'report-and-audit',
  run: 'report-and-audit',
  compare: 'report-and-audit',
  history: 'report-and-audit',
};

export const GUIDE_PLACES = [...Object.values(BY_KIND), ...Object.values(BY_SCREEN)];

/** A page of the manual, with a heading after "#" where one applies. */
export function helpPlace(screen: string, kind?: string): string {
  if (screen === 'workspace') return 'workspace.md';
  const topic = kind && (topicOf(kind) ?? Object.keys(TOPICS).find((name) => TOPICS[name].kinds.includes(kind)));
  const heading = kind ? (BY_KIND[kind] ?? BY_SCREEN[topic ?? 'no topic']) : BY_SCREEN[screen];
  return heading ? `guide.md#${heading}` : kind ? 'methods.md' : 'guide.md';
}

/** As GitHub names a heading, so that the manual's own links work in both. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-');
