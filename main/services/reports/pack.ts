import { type Head, headOf } from '#db/log.ts';
import type { Store } from '#db/store.ts';
import { kindTitle } from '#engine/catalogue.ts';
import { warningText } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import type { Exhibit, Section } from '#engine/foundation/exhibits/exhibit.ts';
import { marked } from '#engine/foundation/exhibits/marks.ts';
import type { RunDetail } from '../workspace/history.ts';
import type { Choices, Preset, Tick } from './choices.ts';
import { runReader } from './run-reader.ts';

const LISTED_SOURCES = 12;

/** One run as every format reports it. */
export interface Chapter {
  run: RunDetail;
  /** What an auditor needs to find and replay it. */
  facts: [string, string][];
  sections: Section[];
  /** A line's review, printed as part of its close. */
  isLine?: boolean;
}

/** A preset's first page. */
export interface Front {
  company?: string;
  particulars: string;
  draft: boolean;
  exhibits: Exhibit[];
  /** The regime of the ratios shown, and what qualifies them. */
  caveats: string;
  checks: string[];
  reviews: string[];
  /** How the figures are rounded. */
  basis: string;
  /** Identifies the run, at the foot of each page. */
  stamp: string;
}

export interface Pack {
  title: string;
  commentary: string;
  locale: string;
  head: Head;
  facts: [string, string][];
  chapters: Chapter[];
  /** The rest are a preset's alone. */
  preset?: Preset;
  ticks?: Tick[];
  front?: Front;
  formulas?: boolean;
  /** The exhibits that a Board report had no room for. */
  omitted?: string[];
}

const timeText = (time: string): string => `${time.slice(0, 16).replace('T', ' ')} UTC`;

/** Programs find it in a plain report under its technical name. */
export const headName = (preset?: Preset): string => (preset ? 'Fingerprint of the history' : 'Chain head');

const headFact = ({ hash, sequence }: Head, preset?: Preset): [string, string] => [
  headName(preset),
  `${hash} (entry ${sequence})`,
];

export function chapterOf(run: RunDetail, head: Head, preset?: Preset): Chapter {
  // An auditor traces every source.
  const mostSources = preset === 'audit' ? Infinity : LISTED_SOURCES;
  const sources = run.sources.map(({ label, change }) => (change ? `${label} (${change})` : label));
  const facts = present<[string, string]>([
    ['Analysis', `${kindTitle(run.kind)}, run ${run.id}`],
    ['Run by', `${run.user}, ${timeText(run.time)}`],
    ['Status', run.status.replace('-', ' ') + (run.outdated ? '; its inputs have changed since' : '')],
    ...run.reviews.map(({ label, user, time, comment }): [string, string] => [
      'Review',
      `${label}: ${user}, ${timeText(time)}${comment && `. ${comment}`}`,
    ]),
    [
      'Data',
      sources.slice(0, mostSources).join('; ') +
        (sources.length > mostSources ? `; and ${sources.length - mostSources} more` : '') || 'Given in the document',
    ],
    ['Method', run.presentation.method],
    typeof run.input.comment === 'string' && ['Comment', run.input.comment],
    ['Seed', run.seed === null ? 'None: nothing is simulated' : String(run.seed)],
    ['Engine version', run.engine],
    ['Runtime', run.runtime ?? 'Not recorded'],
    ...run.corrections.map(({ title, version }): [string, string] => [
      'Corrected since',
      `${title} (engine ${version}). Replay shows whether a figure moves.`,
    ]),
    ['Run hash', run.hash],
    headFact(head, preset),
  ]);
  return { run, facts, sections: [...marked(run.presentation.sections, run.warnings), run.presentation.inputs] };
}

export function packOf(store: Store, ids: number[], { title, commentary = '', locale = 'en', preset }: Choices): Pack {
  const head = headOf(store);
  const read = runReader(store, 'report on fewer or smaller runs');
  const chapters = ids.map((id) => chapterOf(read(id), head, preset));
  const facts: [string, string][] = [
    ['Prepared by', `${store.user}, ${timeText(new Date().toISOString())}`],
    headFact(head, preset),
  ];
  return {
    title: title || (ids.length > 1 ? 'Actuarial report' : chapters[0].run.name),
    commentary,
    locale,
    head,
    facts,
    chapters,
  };
}

/** A pack opens with a title page and contents; a single run without commentary needs neither. */
export function hasCover({ chapters, commentary, title }: Pack): boolean {
  return chapters.length > 1 || commentary !== '' || title !== chapters[0].run.name;
}

/** Numbered, as the marks on the figures cite them. */
export function warningFacts({ warnings }: RunDetail): [string, string][] {
  return warnings.length
    ? warnings.map((warning, k) => [`Warning ${k + 1}`, warningText(warning)])
    : [['Warnings', 'None']];
}
