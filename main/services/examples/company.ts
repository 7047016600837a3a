import { saveItem } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import { type JsonObject, valueAt } from '#engine/foundation/documents/json.ts';
import type { Company } from '#engine/subjects/close/company.ts';
import type { CloseInput } from '#engine/subjects/close/schema.ts';
import type { SolvencyInput } from '#engine/subjects/solvency/position/schema.ts';
import { installed } from '#main/foundation/installation.ts';
import { companyOf, contentOf, reviewItemOf, storedClose } from '../company/company.ts';
import { startMargin } from '../company/margin.ts';
import { openClose } from '../company/opening.ts';
import { planOf } from '../company/plan.ts';
import { startPlan, startReinsurance } from '../company/reinsurance.ts';
import { startSolvency } from '../company/solvency.ts';
import { standingClose } from '../company/standing.ts';
import { loadFiles } from '../workspace/documents.ts';
import { example } from '../workspace/examples.ts';
import { type Evaluate, runItem } from '../workspace/running.ts';

type Lines = CloseInput['lines'];

/** Gives a close's reviews the example's judgements, and its lines their cessions. */
function judge(store: Store, item: number, lines: Lines): void {
  const close = storedClose(store, item);
  const ceding = close.lines.map((line, l) => {
    const { triangle, incurred, ...judgements } = lines[l].gross;
    const review = reviewItemOf(line, 'gross') ?? 0;
    saveItem(store, review, { content: { ...(contentOf(store, review) as JsonObject), ...judgements } });
    return { ...line, ceded: lines[l].ceded };
  });
  saveItem(store, item, { content: { ...close, lines: ceding } });
}

/** Fills in a close's solvency as the example has it. `size` scales its holdings and premiums, for the year before. */
async function assess(store: Store, close: number, size: number, evaluate: Evaluate): Promise<number> {
  const { close: books, name, ...given } = example('solvency.json');
  const {
    holdings = [],
    premiums = [],
    ...rest
  } = (await loadFiles(given, installed('examples'))).document as SolvencyInput;
  const item = await startSolvency(store, close, evaluate);
  const scaled = <T extends object>(row: T, keys: string[]): T =>
    Object.fromEntries(
      Object.entries(row).map(([key, value]) => [key, keys.includes(key) ? Math.round(size * Number(value)) : value]),
    ) as T;
  const content = {
    ...(contentOf(store, item) as JsonObject),
    ...rest,
    holdings: holdings.map((own) => scaled(own, ['value'])),
    premiums: premiums.map((own) => scaled(own, ['unearned', 'future', 'nextYear', 'written'])),
    exposuresAt: undefined,
  };
  saveItem(store, item, { content });
  await runItem(store, item, evaluate);
  return item;
}

/** Fills in a close's margin, reinsurance decision and plan as the examples have them. */
async function lookAhead(store: Store, close: number, evaluate: Evaluate): Promise<void> {
  const fill = async (item: number, file: string, link: string): Promise<void> => {
    const { name, [link]: linked, ...given } = example(file);
    const { document } = await loadFiles(given, installed('examples'));
    saveItem(store, item, { content: { ...(contentOf(store, item) as JsonObject), ...(document as JsonObject) } });
    await runItem(store, item, evaluate);
  };
  await fill(startMargin(store, close), 'reserve-margin.json', 'close');
  await fill(await startReinsurance(store, close), 'reinsurance.json', 'solvency');
  await fill(await startPlan(store, close), 'capital-plan.json', 'reinsurance');
}

/** The example insurer's two closes, made by the steps that the window takes. Gives the latest solvency position. */
export async function addCompany(store: Store, evaluate: Evaluate): Promise<number> {
  const { importFile } = await import('#main/foundation/import/import.ts');
  const { company: name = '', currency = '', unit = 'units', lines, prior } = example('close.json') as CloseInput;
  let last: { item: number; run: number } | undefined;
  let position = 0;
  for (const own of [prior?.lines ?? [], lines]) {
    const file = String(valueAt(own, [0, 'gross', 'triangle', 'file']));
    const { triangles = [] } = await importFile(installed('examples', file), { as: 'triangles' }, {});
    const plan = planOf(store, triangles, {}, last && (await standingClose(store, last.item)).input);
    const item = openClose(store, plan, {
      company: { name, currency, unit },
      note: `From the example ${file}`,
      priorRun: last?.run,
    });
    const { item: companyItem, ...company } = companyOf(store) as Company & { item: number };
    saveItem(store, companyItem, {
      content: { ...company, lines: own.map((line) => ({ name: line.name, segment: line.segment })) },
    });
    judge(store, item, own);
    last = { item, run: await runItem(store, item, evaluate) };
    position = await assess(store, item, own === lines ? 1 : 0.95, evaluate);
    if (own === lines) await lookAhead(store, item, evaluate);
  }
  return position;
}
