import { z } from 'zod';
import { listItems } from '#db/items.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { isObject } from '#engine/foundation/documents/json.ts';
import { amountLabel } from '#engine/foundation/exhibits/exhibit.ts';
import { UNIT_SIZES } from '#engine/foundation/exhibits/units.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { unitField } from '#engine/subjects/close/company.ts';
import type { Basis } from '#engine/subjects/reserving/review/schema.ts';
import type { Averaging } from '#engine/subjects/reserving/schema.ts';
import { optionsSchema } from '#main/foundation/import/sheets/options.ts';
import { closesOf, companyOf } from '#main/services/company/company.ts';
import { setForLines } from '#main/services/company/many-lines.ts';
import { startMargin } from '#main/services/company/margin.ts';
import { openClose } from '#main/services/company/opening.ts';
import { type Offered, type Role, ROLES } from '#main/services/company/pairing.ts';
import { type Plan, planOf } from '#main/services/company/plan.ts';
import { ACTS, addRemarks, lineReviews, openQueries } from '#main/services/company/queries.ts';
import { startPlan, startReinsurance } from '#main/services/company/reinsurance.ts';
import { currentRun, signOff, withdrawSignOff } from '#main/services/company/sign-off.ts';
import { startSolvency } from '#main/services/company/solvency.ts';
import { standingClose } from '#main/services/company/standing.ts';
import { closeTotal, closeView } from '#main/services/company/view.ts';
import { reconciliationText } from '#main/services/workspace/imports.ts';
import { follow } from '#main/services/workspace/links.ts';
import type { Evaluate } from '#main/services/workspace/running.ts';
import { signedRun } from '#main/services/workspace/snapshot.ts';
import { route } from './route.ts';
import type { Workbench } from './workbench.ts';

const item = z.int();
const words = z.string().trim().max(5000);
const planning = z.object({
  /** A file that has been read, or a folder of triangles with its subfolders. */
  source: z.union([z.object({ upload: z.string(), options: optionsSchema }), z.object({ folder: z.string() })]),
  prior: item.optional(),
  roles: z.partialRecord(z.enum(Object.keys(ROLES) as [Role]), z.string().optional()).optional(),
  leaveOut: z.array(z.string()).optional(),
  valuationDate: z.iso.date().optional(),
  openPremium: z.enum(['whole', 'to-date']).optional(),
});
type Planning = z.output<typeof planning>;

async function offeredBy(
  { store, uploads }: Workbench,
  source: Planning['source'],
): Promise<{ triangles: Offered[]; note: string }> {
  if ('upload' in source) {
    const { reading, name } = uploads.get(source.upload) ?? {};
    if (!reading?.triangles) return refuse([], 'The file has not been read yet.');
    const reconciliation = reading.reconciliation ? `: ${reconciliationText(reading.reconciliation)}` : '';
    return { triangles: reading.triangles, note: `Imported from ${name} (SHA-256 ${reading.sha256})${reconciliation}` };
  }
  const members = listItems(store).filter(
    ({ kind, archived, folder }) =>
      kind === 'triangle' && !archived && (folder === source.folder || folder.startsWith(`${source.folder}/`)),
  );
  const triangles = members.map(async (own) => ({
    ...own,
    triangle: (await follow(store, { fromItem: own.item })).value as Triangle,
  }));
  return { triangles: await Promise.all(triangles), note: 'The prior close’s triangle, with the next diagonal' };
}

async function planned(workbench: Workbench, input: Planning): Promise<{ plan: Plan; note: string }> {
  const { triangles, note } = await offeredBy(workbench, input.source);
  const prior = input.prior === undefined ? undefined : (await standingClose(workbench.store, input.prior)).input;
  return { plan: planOf(workbench.store, triangles, input, prior), note };
}

function unsigned({ store }: Workbench, close: number): void {
  if (signedRun(store, close)) refuse([], 'This close is signed off. Withdraw the sign-off to change it.');
}

const evaluator =
  ({ pool }: Workbench): Evaluate =>
  (document) =>
    pool.run('evaluate', document);

export const closeRoutes = {
  'company.get': route(z.object({}), ({ store }) => ({ company: companyOf(store), closes: closesOf(store) })),

  'close.plan': route(planning, async (workbench, input) => {
    const { lines, ...plan } = (await planned(workbench, input)).plan;
    const shown = lines.map(({ name, triangles, isNew, restated, fates }) => ({
      name,
      isNew,
      restated,
      fates,
      roles: Object.keys(triangles) as Role[],
      hasPremium: Boolean(triangles.paid?.triangle.premium),
    }));
    return { ...plan, lines: shown, roleNames: ROLES };
  }),

  'close.open': route(
    planning.extend({
      company: z.object({ name: words.min(1).max(200), currency: words.min(1).max(20), unit: unitField }).optional(),
    }),
    async (workbench, input) => {
      const { plan, note } = await planned(workbench, input);
      const { source, prior, company, leaveOut } = input;
      const priorRun =
        prior === undefined || plan.obstacles.length
          ? undefined
          : await currentRun(workbench.store, prior, evaluator(workbench));
      const options =
        'options' in source ? { ...source.options, valuationDate: undefined, dropRest: undefined } : undefined;
      return openClose(workbench.store, plan, {
        company,
        note,
        priorRun,
        reading: { options, roles: plan.roles, leaveOut },
      });
    },
  ),

  'close.view': route(
    z.object({ item, side: z.enum(['gross', 'ceded', 'net']).default('gross') }),
    ({ store }, input) => closeView(store, input.item, input.side),
  ),

  'close.total': route(z.object({ item }), ({ store }, input) => closeTotal(store, input.item)),

  'close.run': route(z.object({ item }), (workbench, input) =>
    currentRun(workbench.store, input.item, evaluator(workbench)),
  ),

  'close.reserve-margin': route(z.object({ item }), ({ store }, input) => startMargin(store, input.item)),

  'close.solvency': route(z.object({ item }), (workbench, input) =>
    startSolvency(workbench.store, input.item, evaluator(workbench)),
  ),

  'close.reinsurance': route(z.object({ item }), ({ store }, input) => startReinsurance(store, input.item)),

  'close.capital-plan': route(z.object({ item }), ({ store }, input) => startPlan(store, input.item)),

  'close.set': route(
    z.object({
      item,
      lines: z.array(z.string()).min(1),
      averaging: z.custom<Averaging>(isObject).optional(),
      rule: z.object({ youngest: z.number(), basis: z.custom<Basis>((basis) => typeof basis === 'string') }).optional(),
      lossRatio: z.number().optional(),
      unallocatedRatio: z.number().optional(),
      withCeded: z.boolean().optional(),
      comment: words.optional(),
    }),
    (workbench, input) => {
      unsigned(workbench, input.item);
      return setForLines(workbench.store, input.item, input.lines, input);
    },
  ),

  'close.judgements': route(z.object({ item }), async ({ store }, input) => {
    const standing = await standingClose(store, input.item, true);
    const size = UNIT_SIZES[standing.input.unit ?? 'units'];
    const scale = Math.abs(standing.close.total.gross.reserve) / size;
    return { lines: lineReviews(store, input.item, standing), label: amountLabel(standing.input), size, scale };
  }),

  'close.queries': route(z.object({ item, review: item }), ({ store }, input) =>
    openQueries(store, input.item, input.review),
  ),

  'close.remark': route(
    z.object({
      item,
      remarks: z
        .array(z.object({ line: z.string(), judgement: z.string(), act: z.enum(ACTS), text: words.optional() }))
        .min(1),
    }),
    (workbench, input) => {
      unsigned(workbench, input.item);
      addRemarks(workbench.store, input.item, input.remarks);
    },
  ),

  'close.signOff': route(z.object({ item, comment: words.default('') }), (workbench, input) =>
    signOff(workbench.store, input.item, input.comment, evaluator(workbench)),
  ),

  'close.withdraw': route(z.object({ item, reason: words.min(1) }), ({ store }, input) =>
    withdrawSignOff(store, input.item, input.reason),
  ),
};
