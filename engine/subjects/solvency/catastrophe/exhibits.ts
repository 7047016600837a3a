import { chart, present, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Cell, Exhibit, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { ratio } from '#engine/foundation/numerics/arrays.ts';
import type { Branch } from '../branches.ts';
import type { Catastrophe } from './catastrophe.ts';
import { added, type Charge } from './charge.ts';
import { countryName } from './countries.ts';
import type { Netted } from './cover.ts';
import type { LargestRisk } from './man-made.ts';
import type { PerilCharge } from './natural.ts';
import { PERIL_ARTICLES, PERIL_NAMES } from './perils.ts';
import type { Basis } from './specified-loss.ts';

type Figures = Omit<Catastrophe, 'warnings'>;

interface Part extends Charge {
  label: string;
  basis: string;
  parts: Part[];
}

const BASES: Record<Basis, string> = {
  zones: 'By zone',
  'one-zone': 'One zone',
  'highest-weight': 'Highest weight',
  'own-weight': 'Your weight',
  'stand-in': 'Stand-in weight',
  broker: 'Broker’s loss',
  'no-factor': 'No factor, so no charge',
};

const marked = (basis: string, provisional: boolean): string => basis + (provisional ? ' (provisional)' : '');
const eventsText = (shares: number[]): string => shares.map((share) => `${Math.round(100 * share)}%`).join(' then ');

/** Parts with no exposure are left out. */
function part(label: string, { gross, scr }: Charge, basis: string, ...parts: Part[]): Part {
  return { label, gross, scr, basis, parts: parts.filter((child) => child.gross > 0) };
}

function treeOf(result: Figures): Part {
  const { natural, nonProportional, manMade, other } = result;
  const { motor, marine, liability, credit } = manMade;
  const largest = (label: string, charge: LargestRisk, article: string): Part =>
    part(label, charge, `${article}: ${charge.risk}`);
  return part(
    'Catastrophe',
    result,
    'Art. 119',
    part(
      'Natural',
      natural,
      'Art. 120',
      ...natural.perils.map((charge) =>
        part(
          PERIL_NAMES[charge.peril],
          charge,
          marked(
            PERIL_ARTICLES[charge.peril],
            charge.regions.some(({ provisional }) => provisional),
          ),
        ),
      ),
    ),
    part(
      'Non-proportional property',
      nonProportional,
      `Art. 127: geographical concentration ${percentText(nonProportional.diversification)}`,
    ),
    part(
      'Man-made',
      manMade,
      'Art. 128',
      part('Motor liability', motor, marked('Art. 129', motor.provisional)),
      part(
        'Marine',
        marine,
        marked('Art. 130', marine.provisional),
        largest('Vessel', marine.vessel, 'Art. 130'),
        largest('Platform', marine.platform, 'Art. 130'),
      ),
      largest('Aviation', manMade.aviation, 'Art. 131'),
      largest('Fire', manMade.fire, 'Art. 132'),
      part(
        'Liability',
        liability,
        'Art. 133',
        ...liability.groups.map((group) =>
          part(group.name, group, `Annex XI: ${group.claims} ${group.claims === 1 ? 'claim' : 'claims'}`),
        ),
      ),
      part(
        'Credit and suretyship',
        credit,
        'Art. 134',
        part('Two largest buyers', credit.default, '10% of their sums insured'),
        part('Recession', credit.recession, '100% of premium'),
      ),
    ),
    part('Other', other, 'Art. 135'),
  );
}

/** With the diversification under each part that has any, so that every level adds up. */
function flattened({ parts, ...own }: Part, depth = 0): (Omit<Part, 'parts'> & { depth: number })[] {
  const total = added(parts);
  const saving = { gross: own.gross - total.gross, scr: own.scr - total.scr };
  const diversified = parts.length > 1 && -saving.gross > 1e-12 * own.gross;
  const children = diversified ? [...parts, part('Diversification', saving, '')] : parts;
  return [{ ...own, depth }, ...children.flatMap((child) => flattened(child, depth + 1))];
}

export function catastropheBranches(result: Figures): Branch[] {
  return flattened(treeOf(result))
    .filter(({ label }) => label !== 'Diversification')
    .map(({ label, scr, basis, depth }) => ({ label, value: scr, format: 'amount', basis, depth }));
}

function regionTable(perils: PerilCharge[]): Table {
  type Row = { label: string; depth: number; volume: Cell; loss: Cell; rate: Cell; basis: string };
  const rows = perils.flatMap(({ peril, regions, loss, sequences, elsewhere }) =>
    present<Row>([
      regions.length > 0 && {
        label: PERIL_NAMES[peril],
        depth: 0,
        volume: '',
        loss,
        rate: '',
        basis:
          sequences.length > 1 && loss > 0
            ? `Binding: ${sequences
                .filter(({ binding }) => binding)
                .map(({ shares }) => eventsText(shares))
                .join('')}`
            : '',
      },
      ...regions.map((region): Row => ({
        label: countryName(region.region),
        depth: 1,
        volume: region.sumInsured ?? '',
        loss: region.loss,
        rate: ratio(1000 * region.loss, region.sumInsured) ?? '',
        basis: marked(
          BASES[region.basis] + (region.factor === null ? '' : `; Q ${Number((100 * region.factor).toFixed(4))}%`),
          region.provisional,
        ),
      })),
      elsewhere && {
        label: `${PERIL_NAMES[peril]} outside Europe`,
        depth: 0,
        volume: elsewhere.premium,
        loss: elsewhere.loss,
        rate: '',
        basis: `On premium; geographical concentration ${percentText(elsewhere.diversification)}`,
      },
    ]),
  );
  return table(
    'Natural perils by region',
    rows,
    [
      ['Peril and region', 'text', (row) => row.label],
      ['Exposure', 'amount', (row) => row.volume],
      ['Specified loss', 'amount', (row) => row.loss],
      ['Per mille', 'decimal', (row) => row.rate],
      ['Basis', 'text', (row) => row.basis],
    ],
    {
      depths: rows.map(({ depth }) => depth),
      note: 'Gross. Exposure is the sum insured, with motor at the law’s multiple, or premium outside Europe. A peril’s loss is after diversification between countries. The highest weight gives an upper bound.',
    },
  );
}

function eventTable(perils: PerilCharge[]): Table {
  const rows = perils.flatMap(({ peril, loss, sequences, elsewhere }) =>
    present<Netted & { label: string; binding: boolean }>([
      ...sequences.map(
        (run) =>
          loss > 0 && {
            ...run,
            label: PERIL_NAMES[peril] + (run.shares.length > 1 ? `, ${eventsText(run.shares)}` : ''),
          },
      ),
      elsewhere && { ...elsewhere, label: `${PERIL_NAMES[peril]} outside Europe`, binding: true },
    ]),
  );
  const shown =
    (key: keyof Netted) =>
    (row: (typeof rows)[number]): Cell =>
      row.binding ? row[key] : { value: row[key], muted: true };
  return table(
    'Events through the reinsurance',
    rows,
    [
      ['Events', 'text', (row) => row.label],
      ['Gross', 'amount', shown('gross')],
      ['Recovery', 'amount', shown('recovery')],
      ['Reinstatement', 'amount', shown('reinstatementPremium')],
      ['Net', 'amount', shown('net')],
      ['Binds', 'text', (row) => (row.binding ? 'Yes' : '')],
    ],
    {
      note: 'The sequence with the larger net loss binds, and the first on a tie. Reinstatement premiums are part of that loss.',
    },
  );
}

export function catastropheExhibits(result: Figures): Exhibit[] {
  const tree = treeOf(result);
  const rows = flattened(tree);
  const bars = tree.parts.flatMap((top) => (top.parts.length ? top.parts : [top]));
  const { perils } = result.natural;
  const { fire, aviation, marine } = result.manMade;
  return present<Exhibit>([
    table(
      'Catastrophe risk, gross and net',
      rows,
      [
        ['Item', 'text', (row) => row.label],
        ['Gross', 'amount', (row) => row.gross],
        ['Net', 'amount', (row) => row.scr],
        ['Basis', 'text', (row) => row.basis],
      ],
      {
        depths: rows.map(({ depth }) => depth),
        note:
          fire.gross + aviation.gross + marine.gross > 0
            ? 'A named risk sets the net charge. Gross is the largest without reinsurance, which may be another.'
            : undefined,
      },
    ),
    bars.length > 0 &&
      chart(
        'Each scenario before diversification',
        ['', 'text'],
        ['Loss', 'amount'],
        [
          series(
            'Gross',
            'bar',
            bars,
            (bar) => bar.label,
            (bar) => bar.gross,
          ),
          series(
            'Net',
            'bar',
            bars,
            (bar) => bar.label,
            (bar) => bar.scr,
          ),
        ],
      ),
    perils.length > 0 && regionTable(perils),
    perils.some(({ gross }) => gross > 0) && eventTable(perils),
  ]);
}
