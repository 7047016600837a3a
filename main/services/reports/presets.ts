import { getRun } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import type { Unit } from '#engine/foundation/exhibits/units.ts';
import type { Close } from '#engine/subjects/close/close.ts';
import type { Company } from '#engine/subjects/close/company.ts';
import type { CloseInput } from '#engine/subjects/close/schema.ts';
import type { RunDetail } from '../workspace/history.ts';
import { fitted } from './board.ts';
import type { Choices, Preset, Tick } from './choices.ts';
import { clipped, frontOf, isQuarter, leadingExhibits } from './front.ts';
import { inputsOnce } from './inputs-once.ts';
import { type Chapter, chapterOf, headName, type Pack, packOf } from './pack.ts';
import { withExhibits } from './rounding.ts';
import { runReader } from './run-reader.ts';
import { shownSections } from './shown.ts';
import { numberedTogether, withWarningsOnce } from './warnings.ts';

const LINES = 'Each line’s review';
const INPUTS = 'Inputs';
const FORMULAS = 'Formulas, in Excel';
const BOARD_SECTIONS_OF: Record<string, string[]> = {
  solvency: ['Solvency', 'Since the prior close', '2027 rules', 'Sensitivities', 'Own funds'],
  'reserve-margin': ['Range and margin'],
  reinsurance: ['Decision'],
  'capital-plan': ['Plan', 'Stresses'],
  close: ['Reserves', 'By origin', 'Movement', 'Actual against expected', 'Range', 'Net: reserves', 'Judgements'],
};
const BOARD_SECTIONS = 2;
/** These show the working, which a board leaves to its actuary. */
const WORKING = /factors$|^(self-check|diagnostics|workings|claims practice|judgements)/i;
const AUDIT_FACTS = ['Data', 'Runtime', 'Run hash', headName('audit')];

/** The workspace's company, for the analyses that do not name it. */
type Owner = Partial<Company>;

export function firstPreset(store: Store, ids: number[]): Preset {
  return ids.some((id) => Object.hasOwn(BOARD_SECTIONS_OF, getRun(store, id).kind)) ? 'board' : 'actuarial';
}

function linesOf(store: Store, { kind, sources }: RunDetail): number[] {
  const ids = kind === 'close' ? sources.flatMap(({ source }) => ('run' in source ? source.run : [])) : [];
  return [...new Set(ids)].filter((id) => getRun(store, id).kind === 'reserve');
}

/** A study in another currency may be in thousands already, so it is left as it is. */
function unitOf({ kind, input }: RunDetail, owner?: Owner): Unit | undefined {
  if (kind === 'close' || input.unit) return (input as CloseInput).unit ?? 'units';
  return owner?.currency && input.currency === owner.currency ? owner.unit : undefined;
}

/** A line's review need not name its currency, which its close knows. */
function currencyOfLine({ input, result }: RunDetail, name: string): string | undefined {
  const { lines } = result as unknown as Close;
  const named = lines.filter((line) => line.name === name);
  const currencies = new Set(
    (named.length ? named : lines).map(
      ({ currency, rate }) => currency ?? (rate === 1 ? (input as CloseInput).currency : undefined),
    ),
  );
  return currencies.size === 1 ? [...currencies][0] : undefined;
}

/** A close labels all its inputs with the reporting currency, which a foreign line's are not in. */
function inputsOf({ kind, input, presentation: { inputs } }: RunDetail): Section {
  if (kind !== 'close' || (input as CloseInput).lines.every(({ rate = 1 }) => rate === 1)) return inputs;
  return withExhibits([inputs], (own) =>
    own.type === 'table'
      ? { ...own, columns: own.columns.map((column) => ({ ...column, unit: column.unit && 'the line’s currency' })) }
      : own,
  )[0];
}

function ticksOf(store: Store, chapters: Chapter[], preset: Preset, chosen: Choices['sections'] = {}): Tick[] {
  const usual = new Map<string, boolean>();
  // A board is given one range: that of the selected reserves, where there is one, and otherwise Mack's.
  const hasMargin = chapters.some(({ run }) => run.kind === 'reserve-margin');
  for (const { run, sections } of chapters) {
    const titles = sections.map(({ title }) => title);
    const leading =
      BOARD_SECTIONS_OF[run.kind]?.filter((title) => !hasMargin || title !== 'Range') ??
      titles.filter((title, k) => k === 0 || !WORKING.test(title)).slice(0, BOARD_SECTIONS);
    for (const title of titles)
      usual.set(title, preset !== 'board' || leading.includes(title) || Boolean(usual.get(title)));
  }
  if (preset !== 'board' && chapters.some(({ run }) => linesOf(store, run).length > 0)) usual.set(LINES, true);
  if (preset !== 'board') usual.set(INPUTS, preset === 'audit');
  if (chapters.some(({ run }) => run.kind === 'close' || run.kind === 'reserve')) usual.set(FORMULAS, true);
  const own = new Map(Object.entries(chosen));
  return [...usual].map(([title, ticked]) => ({ title, ticked: own.get(title) ?? ticked }));
}

/** For a command, where a misspelt section must not pass unnoticed. */
export function checkSections({ ticks = [] }: Pack, titles: string[]): void {
  const known = ticks.map(({ title }) => title);
  for (const title of titles)
    if (!known.includes(title))
      refuse(
        [],
        `This report has no section “${title}”. It has ${listText(
          known.map((own) => `“${own}”`),
          Infinity,
        )}.`,
      );
}

/** `mostLines` keeps a preview quick. */
export function reportOf(store: Store, ids: number[], choices: Choices, owner?: Owner, mostLines = Infinity): Pack {
  const [{ preset }, plain] = [choices, packOf(store, ids, choices)];
  if (!preset) return plain;
  const shown = ({ run, facts }: Chapter, unit?: Unit, currency?: string): Chapter => ({
    run,
    facts: facts.filter(([name]) => preset === 'audit' || !AUDIT_FACTS.includes(name)),
    sections: shownSections(run, preset, unit, currency),
  });
  const warned = plain.chapters.map(({ run }) => withWarningsOnce(run));
  const numbered = preset === 'board' && warned.length > 1 ? numberedTogether(warned) : warned;
  const asked = numbered.map((run, k) => shown({ ...plain.chapters[k], run }, unitOf(run, owner)));
  const ticks = ticksOf(store, asked, preset, choices.sections);
  const isTicked = (title: string): boolean => ticks.some((tick) => tick.title === title && tick.ticked);
  const runs = asked.map(({ run }) => run);
  const leading = asked.length === 1 || isQuarter(runs) ? leadingExhibits(asked) : { shown: [], taken: [] };

  const lineIds = asked.map(({ run }) =>
    isTicked(LINES) ? linesOf(store, run).filter((id) => !ids.includes(id)) : [],
  );
  const once = inputsOnce();
  const readLine = runReader(store, `leave out the section “${LINES}”`);
  const chapters = asked
    .flatMap((chapter, k) => {
      const sections = chapter.sections
        .filter(({ title }) => isTicked(title))
        .map(({ title, exhibits }) => ({
          title,
          exhibits: exhibits.filter((exhibit) => preset !== 'board' || !leading.taken.includes(exhibit)),
        }));
      const lines = lineIds[k].slice(0, mostLines).map((id): Chapter => {
        const run = readLine(id);
        const line = shown(
          chapterOf(run, plain.head, preset),
          unitOf(chapter.run),
          currencyOfLine(chapter.run, run.name),
        );
        return { ...line, isLine: true };
      });
      return [{ ...chapter, sections }, ...lines];
    })
    .map((chapter) => ({
      ...chapter,
      sections: present([
        ...chapter.sections,
        isTicked(INPUTS) && once(inputsOf(chapter.run), chapter.run.name),
      ]).filter(({ exhibits }) => exhibits.length > 0),
    }));

  const front = frontOf(runs, preset, leading.shown, owner?.name, warned);
  // Enough for Verify to tell a history rewritten since.
  front.stamp += `; fingerprint of the history ${plain.head.hash.slice(0, 12)}`;
  if (lineIds.some(({ length }) => length > mostLines))
    front.basis += ` This preview has the first ${mostLines} lines’ reviews, and the saved report has them all.`;
  const name = runs.length === 1 || isQuarter(runs) ? runs[0].name : `A pack of ${runs.length} analyses`;
  const title = clipped(choices.title || name, 160);
  const pack = {
    ...plain,
    title,
    locale: choices.locale ?? owner?.numberFormat ?? plain.locale,
    preset,
    ticks,
    front,
    chapters,
    formulas: isTicked(FORMULAS),
  };
  return preset === 'board' ? fitted(pack) : pack;
}
