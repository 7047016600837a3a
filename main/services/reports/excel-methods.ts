import type { Worksheet } from 'exceljs';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import type { ChainLadder } from '#engine/subjects/reserving/chain-ladder.ts';
import { applyMethod } from '#engine/subjects/reserving/methods.ts';
import { onLevelPremium } from '#engine/subjects/reserving/review/premium.ts';
import type { Projection } from '#engine/subjects/reserving/review/projection.ts';
import { BASES, type Basis } from '#engine/subjects/reserving/review/schema.ts';
import { type MethodName, METHODS } from '#engine/subjects/reserving/schema.ts';
import { addLiveChainLadder } from './excel-chain-ladder.ts';
import { addEntries, type Entry, FACTOR, formula, PERCENT } from './excel-formulas.ts';
import { addHeadings, addText } from './excel-sheets.ts';

/** Where the assumptions stand. Each origin of the main triangle has a row, with its premium, loss ratio and on-level factor in C to E. */
export interface Assumptions {
  rows: number[];
  decay: string;
  trend: string;
  iterations: string;
}

export interface LiveMethods {
  /** Each method's ultimates, by origin of the main triangle. */
  ultimates: Partial<Record<Basis, (string | undefined)[]>>;
  /** By origin of this triangle. */
  latest: string[];
}

/** Columns B to F, before the ultimates. */
const LEADING = ['Position', 'Latest', 'To ultimate', 'On-level premium', 'Cape Cod loss ratio'];

/** One triangle's Chain-Ladder, then the ultimate of every method that it allows. */
export function addLiveMethods(
  sheet: Worksheet,
  ladder: ChainLadder,
  { paid, selection, choices }: Projection,
  { rows, decay, trend, iterations }: Assumptions,
  amount: string,
): LiveMethods {
  const prefix = ladder === paid ? '' : 'incurred-';
  const { labels, origins, originMonths } = ladder.losses;
  sheet.addRow([]);
  addText(sheet, [prefix ? 'Incurred triangle' : 'Main triangle'], { bold: true, size: 14 });
  const ladderRows = addLiveChainLadder(sheet, ladder);
  const names = (Object.keys(METHODS) as MethodName[]).filter((name) => selection.methods[`${prefix}${name}`]);
  const mainOf = labels.map((label) => paid.losses.labels.indexOf(label));
  const onLevel = onLevelPremium(choices);
  const premium = mainOf.map((main) => onLevel?.[main] ?? null);
  const capeCod = applyMethod('cape-cod', ladder, premium, choices.method);
  const capeCodRatios = 'lacks' in capeCod ? undefined : capeCod.lossRatios;

  sheet.addRow([]);
  addText(sheet, ['Ultimate by method'], { bold: true });
  addHeadings(sheet, ['Origin', ...LEADING, ...names.map((name) => BASES[`${prefix}${name}`])]);
  const first = sheet.rowCount + 1;
  const all = (letter: string): string => `${letter}$${first}:${letter}$${first + labels.length - 1}`;
  const formats = ['0', amount, FACTOR, amount, PERCENT, ...names.map(() => amount)];
  labels.forEach((label, i) => {
    const [r, main] = [first + i, mainOf[i]];
    const [expected, undeveloped] = [`E${r}*D${rows[main]}`, `(1-1/D${r})`];
    // Excel refuses 0^0, so an origin's own weight is 1^0.
    const weights = `(${decay}+(${all('B')}=B${r})*(1-${decay}))^ABS(B${r}-${all('B')})`;
    const trended = `(1+${trend})^((B${r}-${all('B')})*${originMonths}/12)`;
    const ratio = `SUMPRODUCT(${weights}*${all('C')}*${trended})/SUMPRODUCT(${weights}*${all('E')}/${all('D')})`;
    const formulas: Record<MethodName, string> = {
      'chain-ladder': `C${r}*D${r}`,
      'expected-loss-ratio': expected,
      'bornhuetter-ferguson': `C${r}+${undeveloped}*${expected}`,
      benktander: `C${r}*D${r}+${undeveloped}^${iterations}*(${expected}-C${r}*D${r})`,
      'cape-cod': `C${r}+${undeveloped}*E${r}*F${r}`,
    };
    const entries: Entry[] = [
      i + 1,
      formula(`B${ladderRows[i]}`, origins[i].latest),
      formula(`C${ladderRows[i]}`, ladder.toUltimate[i]),
      premium[i] === null ? null : formula(`C${rows[main]}*E${rows[main]}`, premium[i]),
      capeCodRatios ? formula(ratio, capeCodRatios[i]) : null,
      ...names.map((name) => {
        const result = selection.methods[`${prefix}${name}`]?.[main];
        return typeof result === 'number' ? formula(formulas[name], result) : null;
      }),
    ];
    addEntries(sheet, label, entries, formats);
  });
  const cellsOf = (k: number): (string | undefined)[] =>
    paid.losses.labels.map((label) =>
      labels.includes(label) ? `${columnLetters(1 + LEADING.length + k)}${first + labels.indexOf(label)}` : undefined,
    );
  return {
    ultimates: Object.fromEntries(names.map((name, k) => [`${prefix}${name}`, cellsOf(k)])),
    latest: labels.map((_, i) => `C${first + i}`),
  };
}
