/** The steps of the job that analyses serve, with their kinds. */
export const TOPICS: Record<string, { title: string; kinds: string[] }> = {
  solvency: {
    title: 'Solvency',
    kinds: [
      'technical-provisions',
      'standard-formula',
      'undertaking-specific',
      'counterparty-default',
      'model-comparison',
    ],
  },
  reinsurance: {
    title: 'Reinsurance',
    kinds: ['premium-risk', 'claims-fit', 'retention-search', 'premium-sweep', 'loss-portfolio-transfer'],
  },
  plan: { title: 'Plan', kinds: ['risk-reserve', 'projection'] },
};

/** The folder of the papers' examples and the historic models. */
export const PAPERS = 'Papers';
