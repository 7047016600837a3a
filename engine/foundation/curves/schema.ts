import { z } from 'zod';
import { fromItem } from '../inputs/links.ts';
import { described } from '../inputs/schema.ts';

export const spotRatesField = described(
  z.array(z.number().gt(-1).lt(1)).min(1).max(200),
  'Spot rates',
  'Risk-free and annually compounded, for maturities of 1, 2, 3… years.',
  {
    unit: 'percent',
    entry: 'Rate',
    position: 'Year',
    links: [{ ...fromItem('curve', 'spotRates'), replaces: ['force'] }],
  },
);

/** A stored yield curve. */
export const curveSchema = z.strictObject({ spotRates: spotRatesField, source: z.string().optional() });
export type Curve = z.infer<typeof curveSchema>;
