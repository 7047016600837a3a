import type { CloseSummary } from '#main/services/company/company.ts';

export interface Topic {
  title: string;
  /** What each close has one of. The step leads straight to it, once it is started. */
  part?: { kind: keyof CloseSummary['parts']; action: string; needs: string };
  kinds: string[];
  /** It is a tab of Reserves, and no step of its own. */
  isOfReserves?: true;
}

/** The steps of the job that analyses serve, with their kinds. */
export const TOPICS: Record<string, Topic> = {
  range: {
    title: 'Range',
    isOfReserves: true,
    part: {
      kind: 'reserve-margin',
      action: 'Join the lines’ ranges',
      needs: 'Each line gets a range around its selected reserve. Joined, they give the margin at a confidence level.',
    },
    kinds: ['reserve-range', 'bootstrap', 'bootstrap-total'],
  },
  solvency: {
    title: 'Solvency',
    part: {
      kind: 'solvency',
      action: 'Work out the solvency ratio',
      needs:
        'The close gives every line’s provisions. You add a yield curve, the holdings and the catastrophe exposures.',
    },
    kinds: [
      'market-risk',
      'catastrophe-risk',
      'technical-provisions',
      'standard-formula',
      'undertaking-specific',
      'counterparty-default',
      'model-comparison',
    ],
  },
  reinsurance: {
    title: 'Reinsurance',
    part: {
      kind: 'reinsurance',
      action: 'Weigh programmes',
      needs:
        'The close proposes each line’s premium, loss ratio and volatility. You add expenses, large claims or events, and the treaties.',
    },
    kinds: ['premium-risk', 'claims-fit', 'retention-search', 'premium-sweep', 'loss-portfolio-transfer'],
  },
  plan: {
    title: 'Plan',
    part: {
      kind: 'capital-plan',
      action: 'Start the plan',
      needs:
        'It takes the solvency position, and the lines and programme under Reinsurance. You add growth, dividends and a target.',
    },
    kinds: ['risk-reserve', 'projection'],
  },
};

/** The folder of the papers' examples and the historic models. */
export const PAPERS = 'Papers';

/** The step of the job that this kind is the close's own part of. */
export const topicOf = (kind: string): string | undefined =>
  Object.keys(TOPICS).find((name) => TOPICS[name].part?.kind === kind);
