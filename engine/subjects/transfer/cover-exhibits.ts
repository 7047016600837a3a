import { type ColumnSpec, figureTable, headline, present, section, table } from '#engine/foundation/exhibits/build.ts';
import type { Format, Section, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { formatValue, listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { SHORT_NAMES } from '../solvency/regimes.ts';
import type { Effect, Standing } from './effect.ts';
import type { Transfer } from './schema.ts';
import type { TransferResult } from './transfer.ts';

const NO_ASSETS = 'The position has no assets yet';

export function termsTable(
  { total, ceded, effect }: Omit<TransferResult, 'warnings'>,
  { cover, reinsurer, costOfCapital }: Transfer,
): Table {
  const { share, attachment, limit, premium } = cover;
  const kind = attachment > 0 ? 'Adverse development cover' : 'Loss portfolio transfer';
  const paid = effect?.premium ?? premium;
  const step = reinsurer?.creditQualityStep;
  return figureTable(`${kind}: terms`, [
    [
      'Reserve covered',
      total.undiscounted,
      'amount',
      effect ? `${listText(effect.lines)}; undiscounted` : 'Undiscounted',
    ],
    attachment > 0 && [
      'Attachment',
      attachment,
      'amount',
      total.undiscounted > 0 ? `${formatValue(attachment / total.undiscounted, 'percent')} of the reserve` : '',
    ],
    ['Limit', limit ?? 'none', 'amount'],
    [
      'Ceded share',
      share,
      'percent',
      effect && `To ${reinsurer?.name ?? 'a reinsurer'}, ${step === undefined ? 'unrated' : `of step ${step}`}`,
    ],
    ['Expected recoveries', ceded.undiscounted, 'amount', 'Undiscounted'],
    paid !== undefined && [
      'Premium',
      paid,
      'amount',
      premium === undefined ? `At ${percentText(costOfCapital[0])} cost of capital` : 'As quoted',
    ],
  ]);
}

const ROWS: [label: string, key: keyof Standing, format?: Format][] = [
  ['Investments and cash', 'investments'],
  ['Recoverables', 'recoverables'],
  ['Risk margin', 'riskMargin'],
  ['Eligible own funds', 'ownFunds'],
  ['Reserve volume covered', 'reserveVolume'],
  ['Underwriting risk', 'underwriting'],
  ['Market risk', 'market'],
  ['Counterparty default', 'default'],
  ['SCR', 'scr'],
  ['Solvency ratio', 'solvencyRatio', 'percent'],
];

function effectTable({ regime, before, after }: Effect['regimes'][number], note: string): Table {
  const column = (label: string, of: (key: keyof Standing) => number | null): ColumnSpec<(typeof ROWS)[number]> => [
    label,
    'amount',
    ([, key, format]) => ({ value: of(key), format, note: of(key) === null ? NO_ASSETS : undefined }),
  ];
  return table(
    `Before and after, under the ${SHORT_NAMES[regime]}`,
    ROWS,
    [
      ['Item', 'text', ([label]) => label],
      column('Before', (key) => before[key]),
      column('After', (key) => after[key]),
      column('Change', (key) => (after[key] === null || before[key] === null ? null : after[key] - before[key])),
    ],
    { note },
  );
}

export function effectSection(terms: Table, { regimes, factor, obstacle }: Effect): Section {
  const [own, later] = regimes;
  const reason = own.before.ownFunds === null ? NO_ASSETS : undefined;
  const basis = 'The premium is paid from cash and bonds in proportion, and any gain or loss is taxed.';
  const recognition =
    factor === null
      ? `The factor for an adverse development cover does not apply: ${obstacle ?? 'the segment has no reserve σ'}.`
      : `The cover multiplies the segment’s reserve σ by ${formatValue(factor, 'factor')}.`;
  return section(
    'Cover and solvency',
    terms,
    headline(
      ['Ratio before', own.before.solvencyRatio, 'percent', reason],
      ['Ratio after', own.after.solvencyRatio, 'percent', reason],
      later && [`Ratio before, ${SHORT_NAMES[later.regime]}`, later.before.solvencyRatio, 'percent', reason],
      later && [`Ratio after, ${SHORT_NAMES[later.regime]}`, later.after.solvencyRatio, 'percent', reason],
    ),
    ...regimes.map((each) =>
      effectTable(each, present([each === own && basis, each.regime === 'eu-2027' && recognition]).join(' ')),
    ),
  );
}
