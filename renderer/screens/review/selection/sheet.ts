import { useMemo } from 'react';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import { type Projection, projectionOf } from '#engine/subjects/reserving/review/projection.ts';
import { type Basis, type ReserveInput, reserveSchema } from '#engine/subjects/reserving/review/schema.ts';
import { TEXTBOOK } from '#engine/subjects/reserving/textbook/schema.ts';
import { unlessRefused } from '../reading/losses.ts';
import { weighedBases } from './weights.ts';

/** In the order of the columns: those most often selected come first. */
const HEADINGS: Record<Basis, string> = {
  'chain-ladder': 'CL',
  'incurred-chain-ladder': 'Incurred CL',
  'berquist-sherman-paid': 'Paid Berquist',
  'berquist-sherman-incurred': 'Incurred Berquist',
  'frequency-severity': 'Frequency-severity',
  'inflation-adjusted': 'Inflation-adjusted',
  'bornhuetter-ferguson': 'BF',
  'incurred-bornhuetter-ferguson': 'Incurred BF',
  'expected-loss-ratio': 'Loss ratio',
  'cape-cod': 'Cape Cod',
  'incurred-cape-cod': 'Incurred Cape Cod',
  benktander: 'Benktander',
  'incurred-benktander': 'Incurred Benktander',
  'munich-paid': 'Munich paid',
  'munich-incurred': 'Munich incurred',
  'case-outstanding': 'Case method',
  'incurred-expected-loss-ratio': 'Incurred loss ratio',
};

export function headingOf(basis: Basis, { incurred }: ReserveInput): string {
  return incurred && !/incurred|munich|loss-ratio/.test(basis) && !(basis in TEXTBOOK)
    ? `Paid ${HEADINGS[basis]}`
    : HEADINGS[basis];
}

/** What the parts of the Selection tab share. */
export interface Sheet {
  /** As it is being edited, so possibly at fault. */
  input: ReserveInput;
  losses: Losses;
  /** The methods' ultimates, which do not depend on the selection. */
  compared?: Projection;
  /** Absent while the selection is at fault. */
  selected?: Projection;
  /** The methods that have a column. */
  bases: Basis[];
}

const projected = (input: unknown): Projection | undefined =>
  unlessRefused(() => projectionOf(reserveSchema.parse(input)));

export function useSheet(input: ReserveInput, losses: Losses): Sheet {
  return useMemo(() => {
    const { blend = [], byMaturity = [], method, ...rest } = input;
    const selected = projected(input);
    const compared = selected ?? projected({ ...rest, method: { ...method, name: 'chain-ladder' } });
    const inUse = [
      method?.name ?? 'chain-ladder',
      ...[...blend, ...byMaturity].flatMap((own) => weighedBases(own.weights)),
    ];
    // The expected loss ratio gives the same ultimate on either triangle, so it is offered once.
    const isOffered = (basis: Basis): boolean =>
      basis !== 'incurred-expected-loss-ratio' && compared?.selection.methods[basis] !== undefined;
    const bases = (Object.keys(HEADINGS) as Basis[]).filter((basis) => inUse.includes(basis) || isOffered(basis));
    return { input, losses, compared, selected, bases };
  }, [input, losses]);
}
