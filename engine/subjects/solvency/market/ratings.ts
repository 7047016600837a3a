const notched = (letters: string, moodys: string): string[] => [
  ...['+', '', '-'].map((notch) => letters + notch),
  ...['', '1', '2', '3'].map((notch) => moodys + notch),
];

/** The long-term ratings of S&P, Fitch and Moody's by credit quality step (Implementing Regulation 2016/1800). */
export const RATINGS: Record<string, string[]> = {
  0: ['AAA'],
  1: notched('AA', 'Aa'),
  2: notched('A', 'A'),
  3: notched('BBB', 'Baa'),
  4: notched('BB', 'Ba'),
  5: notched('B', 'B'),
  6: [...notched('CCC', 'Caa'), 'CC', 'Ca', 'C', 'RD', 'SD', 'D'],
  '': [
    'NR',
    'N/R',
    'Not rated',
    'Unrated',
    'WR',
    'WD',
    'Non noté',
    'Ohne Rating',
    'Senza rating',
    'Sin calificación',
    'Geen rating',
  ],
};
