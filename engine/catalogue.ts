import type { Analysis } from './foundation/analysis/analysis.ts';
import { refuse } from './foundation/documents/input-error.ts';
import type { Model } from './foundation/simulation/model.ts';

export const SUBJECTS = ['Reserving', 'Capital and reinsurance', 'Solvency II', 'Other models'] as const;

export interface Entry {
  kind: string;
  title: string;
  subject: (typeof SUBJECTS)[number];
  summary: string;
  /** Quick enough for the window to compute on every edit. */
  instant: boolean;
  load(): Promise<{ default: Analysis }>;
  /** Its simulation models by name. Helper threads load these alone, without the input schemas. */
  models?: Record<string, () => Promise<Model<never>>>;
}

const ENTRIES: Entry[] = [
  {
    kind: 'reserve',
    title: 'Reserve review',
    subject: 'Reserving',
    summary: 'Select factors and a tail, compare methods, and read Mack and one-year errors.',
    instant: true,
    load: () => import('./subjects/reserving/review/analysis.ts'),
  },
  {
    kind: 'munich',
    title: 'Munich chain ladder',
    subject: 'Reserving',
    summary: 'Project paid and incurred together, so that they converge.',
    instant: true,
    load: () => import('./subjects/reserving/munich/analysis.ts'),
  },
  {
    kind: 'reserve-range',
    title: 'Reserve range',
    subject: 'Reserving',
    summary: 'How far a reserve may be out, by models whose record on real triangles is known.',
    instant: false,
    load: () => import('./subjects/reserving/ranges/analysis/analysis.ts'),
    models: {
      'bayesian-range': async () => (await import('./subjects/reserving/ranges/bayesian/model.ts')).bayesianModel,
    },
  },
  {
    kind: 'bootstrap',
    title: 'Bootstrap',
    subject: 'Reserving',
    summary: 'The distribution of a reserve, to ultimate and over one year.',
    instant: false,
    load: () => import('./subjects/reserving/bootstrap/analysis.ts'),
    models: { bootstrap: async () => (await import('./subjects/reserving/bootstrap/model.ts')).bootstrapModel },
  },
  {
    kind: 'bootstrap-total',
    title: 'Bootstrap of several segments',
    subject: 'Reserving',
    summary: 'Join segments by a correlation matrix into a total.',
    instant: false,
    load: () => import('./subjects/reserving/bootstrap/total-analysis.ts'),
    models: {
      'bootstrap-total': async () => (await import('./subjects/reserving/bootstrap/total-model.ts')).totalModel,
    },
  },
  {
    kind: 'reserve-batch',
    title: 'Reserves for many segments',
    subject: 'Reserving',
    summary: 'Apply one set-up to a folder of triangles.',
    instant: false,
    load: () => import('./subjects/reserving/batch/analysis.ts'),
  },
  {
    kind: 'close',
    title: 'Close',
    subject: 'Reserving',
    summary: 'Every line’s reserve at one date, gross, ceded and net, and why their total moved.',
    instant: true,
    load: () => import('./subjects/close/analysis.ts'),
  },
  {
    kind: 'reserve-margin',
    title: 'Range and margin of a close',
    subject: 'Reserving',
    summary: 'Join the lines’ ranges, and read the margin at a confidence level.',
    instant: false,
    load: () => import('./subjects/margin/analysis.ts'),
    models: { 'reserve-margin': async () => (await import('./subjects/margin/model.ts')).marginModel },
  },
  {
    kind: 'reinsurance',
    title: 'Reinsurance decision',
    subject: 'Capital and reinsurance',
    summary: 'What each programme costs, and what it does to next year’s losses and the solvency ratio.',
    instant: false,
    load: () => import('./subjects/decisions/reinsurance/analysis.ts'),
  },
  {
    kind: 'capital-plan',
    title: 'Capital plan',
    subject: 'Capital and reinsurance',
    summary: 'Own funds, SCR and the solvency ratio for the years ahead, with their range and stresses.',
    instant: false,
    load: () => import('./subjects/decisions/plan/analysis.ts'),
    models: { 'capital-plan': async () => (await import('./subjects/decisions/plan/model.ts')).planModel },
  },
  {
    kind: 'premium-risk',
    title: 'Portfolio',
    subject: 'Capital and reinsurance',
    summary: 'Next year’s capital by line and in total, gross and under rival reinsurance programmes.',
    instant: false,
    load: () => import('./subjects/underwriting/portfolio/analysis.ts'),
    models: { premium: async () => (await import('./subjects/underwriting/portfolio/model.ts')).premiumModel },
  },
  {
    kind: 'premium-sweep',
    title: 'Parameter sweep',
    subject: 'Capital and reinsurance',
    summary: 'Capital and profit as one parameter of a portfolio moves.',
    instant: false,
    load: () => import('./subjects/underwriting/searches/sweep.ts'),
  },
  {
    kind: 'retention-search',
    title: 'Retention search',
    subject: 'Capital and reinsurance',
    summary: 'Try combinations of retentions and mark the efficient frontier.',
    instant: false,
    load: () => import('./subjects/underwriting/searches/retentions.ts'),
  },
  {
    kind: 'claims-fit',
    title: 'Claim size and frequency fit',
    subject: 'Capital and reinsurance',
    summary: 'Fit size and frequency to a claim list, and set layers’ burning costs beside the model’s prices.',
    instant: false,
    load: () => import('./subjects/underwriting/fitting/analysis.ts'),
  },
  {
    kind: 'risk-reserve',
    title: 'Risk reserve',
    subject: 'Capital and reinsurance',
    summary: 'Capital and ruin over several years, with a fixed return.',
    instant: false,
    load: () => import('./subjects/planning/risk-reserve/analysis.ts'),
    models: {
      'risk-reserve': async () => (await import('./subjects/planning/risk-reserve/model.ts')).riskReserveModel,
    },
  },
  {
    kind: 'projection',
    title: 'Projection with investments',
    subject: 'Capital and reinsurance',
    summary: 'Risk-based capital over several years, with equities and bonds.',
    instant: false,
    load: () => import('./subjects/planning/investments/analysis.ts'),
    models: { projection: async () => (await import('./subjects/planning/investments/model.ts')).projectionModel },
  },
  {
    kind: 'loss-portfolio-transfer',
    title: 'Loss portfolio transfer',
    subject: 'Capital and reinsurance',
    summary: 'Price a transfer of reserves or an adverse development cover.',
    instant: false,
    load: () => import('./subjects/transfer/analysis.ts'),
    models: { transfer: async () => (await import('./subjects/transfer/model.ts')).transferModel },
  },
  {
    kind: 'solvency',
    title: 'Solvency position',
    subject: 'Solvency II',
    summary: 'Both ratios from a close and its balance sheet, under today’s rules and those of 2027.',
    instant: true,
    load: () => import('./subjects/solvency/position/analysis.ts'),
  },
  {
    kind: 'market-risk',
    title: 'Market risk',
    subject: 'Solvency II',
    summary: 'Interest rates, equity, property, spread, concentration and currency, from a list of holdings.',
    instant: true,
    load: () => import('./subjects/solvency/market/analysis.ts'),
  },
  {
    kind: 'catastrophe-risk',
    title: 'Catastrophe risk',
    subject: 'Solvency II',
    summary: 'Natural and man-made perils, gross and through their covers.',
    instant: true,
    load: () => import('./subjects/solvency/catastrophe/analysis.ts'),
  },
  {
    kind: 'technical-provisions',
    title: 'Technical provisions',
    subject: 'Solvency II',
    summary: 'Best estimate, recoverables and risk margin.',
    instant: true,
    load: () => import('./subjects/solvency/provisions/analysis.ts'),
  },
  {
    kind: 'standard-formula',
    title: 'Standard formula',
    subject: 'Solvency II',
    summary: 'SCR, MCR and the solvency ratio, under one regime or two.',
    instant: true,
    load: () => import('./subjects/solvency/standard-formula/analysis.ts'),
  },
  {
    kind: 'undertaking-specific',
    title: 'Undertaking-specific parameter',
    subject: 'Solvency II',
    summary: 'Your own σ or non-proportional factor, with credibility.',
    instant: true,
    load: () => import('./subjects/solvency/specific/analysis.ts'),
  },
  {
    kind: 'model-comparison',
    title: 'Internal model against standard formula',
    subject: 'Solvency II',
    summary: 'By line and strategy, with one-year reserve risk joined in.',
    instant: false,
    load: () => import('./subjects/solvency/comparison/analysis.ts'),
    models: { 'joint-risk': async () => (await import('./subjects/solvency/comparison/model.ts')).jointRiskModel },
  },
  {
    kind: 'counterparty-default',
    title: 'Counterparty default',
    subject: 'Solvency II',
    summary: 'The common-shock model’s exact loss beside the standard formula.',
    instant: false,
    load: () => import('./subjects/solvency/default/analysis.ts'),
  },
  {
    kind: 'qis2',
    title: 'QIS2',
    subject: 'Other models',
    summary: 'The 2006 impact study’s non-life charge and SCR.',
    instant: true,
    load: () => import('./subjects/historic/qis2.ts'),
  },
  {
    kind: 'solvency-one',
    title: 'Solvency I margin',
    subject: 'Other models',
    summary: 'The former required margin for non-life business.',
    instant: true,
    load: () => import('./subjects/historic/solvency-one.ts'),
  },
  {
    kind: 'gdv-capital',
    title: 'GDV model',
    subject: 'Other models',
    summary: 'Capital from the lines’ combined ratios.',
    instant: true,
    load: () => import('./subjects/historic/gdv.ts'),
  },
  {
    kind: 'cea-capital',
    title: 'CEA model',
    subject: 'Other models',
    summary: 'Factor charges on provisions and premiums.',
    instant: true,
    load: () => import('./subjects/historic/cea.ts'),
  },
  {
    kind: 'iaa-mortality',
    title: 'IAA mortality',
    subject: 'Other models',
    summary: 'Volatility, catastrophe, level and trend capital.',
    instant: true,
    load: () => import('./subjects/historic/iaa-mortality.ts'),
  },
  {
    kind: 'lognormal-capital',
    title: 'Lognormal reserve capital',
    subject: 'Other models',
    summary: 'One-year VaR and expected shortfall in closed form.',
    instant: true,
    load: () => import('./subjects/historic/lognormal-capital.ts'),
  },
  {
    kind: 'simplified-ibnr',
    title: 'Simplified IBNR',
    subject: 'Other models',
    summary: 'From claim counts, or as a factor on case reserves.',
    instant: true,
    load: () => import('./subjects/historic/simplified-ibnr.ts'),
  },
];

export const CATALOGUE: ReadonlyMap<string, Entry> = new Map(ENTRIES.map((entry) => [entry.kind, entry]));

export function kindTitle(kind: string): string {
  return CATALOGUE.get(kind)?.title ?? kind;
}

export async function loadAnalysis(kind: unknown): Promise<Analysis> {
  const entry = typeof kind === 'string' ? CATALOGUE.get(kind) : undefined;
  if (entry) return (await entry.load()).default;
  const given = kind === undefined ? '' : `, not ${JSON.stringify(kind)}`;
  return refuse(['kind'], `must be one of ${[...CATALOGUE.keys()].join(', ')}${given}`);
}

export function loadModel(name: string): Promise<Model<never>> {
  const load = ENTRIES.find(({ models }) => models?.[name])?.models?.[name];
  if (!load) throw new Error(`No analysis in the catalogue has the simulation model "${name}".`);
  return load();
}
