import type { Analysis } from './analysis.ts';
import { refuse } from './input-error.ts';

export const SUBJECTS = ['Reserving', 'Capital and reinsurance', 'Solvency II', 'Other models'] as const;

export interface Entry {
  title: string;
  subject: (typeof SUBJECTS)[number];
  summary: string;
  /** Quick enough for the window to compute on every edit. */
  instant: boolean;
  load(): Promise<{ default: Analysis }>;
}

type Listed = [kind: string, title: string, summary: string, speed: 'instant' | 'job', load: Entry['load']];

// prettier-ignore
const LISTED: Record<Entry['subject'], Listed[]> = {
  Reserving: [
    ['reserve', 'Reserve review', 'Select factors and a tail, compare methods, and read Mack and one-year errors.', 'instant', () => import('../reserving/review/analysis.ts')],
    ['munich', 'Munich chain ladder', 'Project paid and incurred together, so that they converge.', 'instant', () => import('../reserving/munich/analysis.ts')],
    ['bootstrap', 'Bootstrap', 'The distribution of a reserve, to ultimate and over one year.', 'job', () => import('../reserving/bootstrap/analysis.ts')],
    ['bootstrap-total', 'Bootstrap of several segments', 'Join segments by a correlation matrix into a total.', 'job', () => import('../reserving/bootstrap/total-analysis.ts')],
    ['reserve-batch', 'Reserves for many segments', 'Apply one set-up to a folder of triangles.', 'job', () => import('../reserving/batch-analysis.ts')],
  ],
  'Capital and reinsurance': [
    ['premium-risk', 'Portfolio', 'Next year’s capital by line and in total, gross and under rival reinsurance programmes.', 'job', () => import('../premium/analysis.ts')],
    ['premium-sweep', 'Parameter sweep', 'Capital and profit as one parameter of a portfolio moves.', 'job', () => import('../premium/sweep-analysis.ts')],
    ['retention-search', 'Retention search', 'Try combinations of retentions and mark the efficient frontier.', 'job', () => import('../reinsurance/search-analysis.ts')],
    ['claims-fit', 'Claim size and frequency fit', 'Fit severities to a claim list, and the frequency to yearly counts.', 'job', () => import('../premium/fitting/analysis.ts')],
    ['risk-reserve', 'Risk reserve', 'Capital and ruin over several years, with a fixed return.', 'job', () => import('../projection/risk-reserve/analysis.ts')],
    ['projection', 'Projection with investments', 'Risk-based capital over several years, with equities and bonds.', 'job', () => import('../projection/investments/analysis.ts')],
    ['loss-portfolio-transfer', 'Loss portfolio transfer', 'Price a transfer of reserves or an adverse development cover.', 'job', () => import('../transfer/analysis.ts')],
  ],
  'Solvency II': [
    ['technical-provisions', 'Technical provisions', 'Best estimate, recoverables and risk margin.', 'instant', () => import('../solvency/provisions/analysis.ts')],
    ['standard-formula', 'Standard formula', 'SCR, MCR and the solvency ratio, under one regime or two.', 'instant', () => import('../solvency/standard-formula/analysis.ts')],
    ['undertaking-specific', 'Undertaking-specific parameter', 'Your own σ or non-proportional factor, with credibility.', 'instant', () => import('../solvency/specific/analysis.ts')],
    ['model-comparison', 'Internal model against standard formula', 'By line and strategy, with one-year reserve risk joined in.', 'job', () => import('../solvency/comparison/analysis.ts')],
    ['counterparty-default', 'Counterparty default', 'The common-shock model’s exact loss beside the standard formula.', 'job', () => import('../solvency/default/analysis.ts')],
  ],
  'Other models': [
    ['qis2', 'QIS2', 'The 2006 impact study’s non-life charge and SCR.', 'instant', () => import('../solvency/other/qis2.ts')],
    ['solvency-one', 'Solvency I margin', 'The former required margin for non-life business.', 'instant', () => import('../solvency/other/solvency-one.ts')],
    ['gdv-capital', 'GDV model', 'Capital from the lines’ combined ratios.', 'instant', () => import('../solvency/other/gdv.ts')],
    ['cea-capital', 'CEA model', 'Factor charges on provisions and premiums.', 'instant', () => import('../solvency/other/cea.ts')],
    ['iaa-mortality', 'IAA mortality', 'Volatility, catastrophe, level and trend capital.', 'instant', () => import('../solvency/other/iaa-mortality.ts')],
    ['lognormal-capital', 'Lognormal reserve capital', 'One-year VaR and expected shortfall in closed form.', 'instant', () => import('../solvency/other/lognormal-capital.ts')],
    ['simplified-ibnr', 'Simplified IBNR', 'From claim counts, or as a factor on case reserves.', 'instant', () => import('../solvency/other/simplified-ibnr.ts')],
  ],
};

export const REGISTRY: ReadonlyMap<string, Entry> = new Map(
  SUBJECTS.flatMap((subject) =>
    LISTED[subject].map(([kind, title, summary, speed, load]): [string, Entry] => [
      kind,
      { title, subject, summary, instant: speed === 'instant', load },
    ]),
  ),
);

/** The comment of a new analysis, which reports print until the user clears it. */
export const EXAMPLE_NOTE = 'This analysis began with an example’s figures.';

export function kindTitle(kind: string): string {
  return REGISTRY.get(kind)?.title ?? kind;
}

export async function loadAnalysis(kind: unknown): Promise<Analysis> {
  const entry = typeof kind === 'string' ? REGISTRY.get(kind) : undefined;
  if (entry) return (await entry.load()).default;
  const given = kind === undefined ? '' : `, not ${JSON.stringify(kind)}`;
  return refuse(['kind'], `must be one of ${[...REGISTRY.keys()].join(', ')}${given}`);
}
