import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { chart, headline, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Section, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { totalsOf } from '#engine/foundation/numerics/arrays.ts';
import { isHealth } from '#engine/foundation/segments/segments.ts';
import { type Branch, node } from '../branches.ts';
import { catastropheBranches, catastropheExhibits } from '../catastrophe/exhibits.ts';
import { marketBranches, marketExhibits } from '../market/exhibits.ts';
import { marketFields } from '../market/schema.ts';
import { REGIME_NAMES, REGIMES, SHORT_NAMES } from '../regimes.ts';
import { constantTables } from '../standard-formula/constant-tables.ts';
import type { Eligible } from '../standard-formula/tiers.ts';
import { formulaTree, modulesChart } from '../standard-formula/tree.ts';
import { priorSection, rulesSection, sensitivitySection } from './changes.ts';
import { GAP_STATES } from './gaps.ts';
import { withSources } from './linked.ts';
import { grossOf, netOf, recoverableOf } from './provisions.ts';
import { type SolvencyInput, solvencySchema } from './schema.ts';
import { solvency, type Solvency } from './solvency.ts';
import { templatesOf } from './templates.ts';

type Result = Omit<Solvency, 'warnings'>;

function treeOf(result: Result, { typed = {}, catastrophe: exposures }: SolvencyInput): Table {
  const { market, catastrophe, charges, lines, counterparties } = result;
  const lapses = (health: boolean, total: number): Branch[] =>
    node(
      'Lapse',
      total,
      '40% of the expected profit in unexpired cover, Art. 118',
      ...lines
        .filter(({ segment, lapse }) => lapse && isHealth(segment) === health)
        .map(({ name, lapse }) => node(name, lapse, 'Net')),
    );
  const blank = (label: string): Branch[] => node(label, 0, 'Missing');
  const tree = formulaTree(result, charges, {
    market: typed.market === undefined ? (market ? marketBranches(market) : blank('Market')) : undefined,
    catastrophe:
      typed.catastrophe === undefined
        ? catastrophe && exposures
          ? catastropheBranches(catastrophe)
          : blank('Catastrophe')
        : undefined,
    lapse: typed.lapse === undefined ? lapses(false, charges.lapse) : undefined,
    healthLapse: lapses(true, charges.healthLapse),
    intangibles: node('Intangible assets', charges.intangibles, '80%, Art. 203'),
    floor: node(
      'Absolute floor',
      charges.absoluteFloor ?? 0,
      charges.absoluteFloor ? 'Directive, Art. 129' : 'Missing',
    ),
    counterparties: counterparties
      .slice(0, 30)
      .flatMap(({ name, lossGivenDefault, probability }) =>
        node(name, lossGivenDefault, `Defaults with a probability of ${percentText(probability)}`),
      ),
  });
  // An insurer without health or life business is spared their rows.
  const isUnused = (module?: Branch): boolean =>
    module?.depth === 2 && module.value === 0 && /^(Health|Life|Intangible)/.test(module.label);
  const shown = tree.filter((_, k) => !isUnused(tree.slice(0, k + 1).findLast(({ depth }) => depth <= 2)));
  return table(
    'Standard formula',
    shown,
    [
      ['Item', 'text', ({ label }) => label],
      ['Value', 'amount', ({ value, format }) => ({ value, format })],
      ['Basis', 'text', ({ basis }) => basis],
    ],
    { depths: shown.map(({ depth }) => depth), note: `Under ${REGIME_NAMES[result.regime]}.` },
  );
}

function summarySection(result: Result, input: SolvencyInput): Section {
  const { isComplete, comparison, gaps, solvencyRatio, minimumRatio, ownFunds, scr } = result;
  const [mark, reason] = [isComplete ? '' : ', incomplete', ownFunds === null ? 'There are no assets yet' : undefined];
  const gapTable =
    gaps.length > 0 &&
    table('What is blank or typed', gaps, [
      ['Part', 'text', ({ part }) => part],
      ['State', 'text', ({ state }) => GAP_STATES[state]],
      ['What that means', 'text', ({ text }) => text],
    ]);
  return section(
    'Solvency',
    headline(
      [`Solvency ratio${mark}`, solvencyRatio, 'percent', reason],
      [`MCR ratio${mark}`, minimumRatio, 'percent', reason],
      comparison && [`Under ${SHORT_NAMES[comparison.regime]}${mark}`, comparison.solvencyRatio, 'percent', reason],
      ['Eligible funds', ownFunds, 'amount', reason],
      ['SCR', scr, 'amount'],
    ),
    !isComplete && gapTable,
    modulesChart(result, result.charges),
    treeOf(result, input),
    isComplete && gapTable,
  );
}

function fundsTable({ basic, ancillary, forScr, forMcr }: Eligible): Table {
  const tiers = ['Tier 1, unrestricted', 'Tier 1, restricted', 'Tier 2', 'Tier 3'].map((name, k) => ({
    name,
    available: basic[k] + ancillary[k],
    forScr: forScr[k],
    forMcr: forMcr[k],
  }));
  return table(
    'Own funds by tier',
    tiers,
    [
      ['Tier', 'text', ({ name }) => name],
      ['Available', 'amount', (tier) => tier.available],
      ['Eligible for the SCR', 'amount', (tier) => tier.forScr],
      ['Eligible for the MCR', 'amount', (tier) => tier.forMcr],
    ],
    {
      total: { ...totalsOf(tiers), name: 'Total' },
      note: 'Tiers 2 and 3 count up to half of the SCR, so eligible funds can rise with it.',
    },
  );
}

function provisionsSection({ lines, marginYears }: Result): Section {
  return section(
    'Provisions',
    table(
      'From the close to the technical provisions',
      lines,
      [
        ['Line', 'text', ({ name }) => name],
        ['Reserve', 'amount', ({ undiscounted }) => undiscounted],
        ['Claims provision', 'amount', ({ claims }) => claims],
        ['Premium provision', 'amount', ({ premium }) => premium],
        ['Risk margin', 'amount', ({ riskMargin }) => riskMargin],
        ['Technical provisions', 'amount', (line) => grossOf(line) + line.riskMargin],
        ['Recoverables', 'amount', recoverableOf],
        ['Expected default', 'amount', ({ expectedDefault }) => expectedDefault],
        ['Net best estimate', 'amount', netOf],
      ],
      {
        total: { ...totalsOf(lines), name: 'Total' },
        note: 'The claims provision is the close’s gross reserve with its expenses, discounted. Recoverables are after expected default. The one risk margin is shared in proportion to the margin that each line would have alone.',
      },
    ),
    chart(
      'The capital behind the risk margin',
      ['Years from now', 'count'],
      ['SCR', 'amount'],
      [
        series(
          'SCR',
          'bar',
          marginYears.slice(0, 40),
          (_, t) => t,
          ({ scr }) => scr,
        ),
      ],
      { note: 'Of an undertaking that takes the business over, writes no more, and holds no market risk.' },
    ),
  );
}

export default defineAnalysis({
  schema: solvencySchema,
  method:
    'The Solvency II position at a close, by the standard formula of Delegated Regulation 2015/35. The close’s payments become technical provisions with one risk margin for the portfolio. Market risk comes from the holdings and those payments together, catastrophe risk from the exposures, and own funds from the balance sheet, within the limits on their tiers.',
  steps: {
    Basis: [
      'close',
      'spotRates',
      'regime',
      'compareWith',
      'timing',
      'prior',
      'currency',
      'unit',
      'statutoryUnit',
      'comment',
    ],
    Lines: ['premiums', 'terms', 'reinsurers', 'regions', 'parameters', 'adverseDevelopmentCovers'],
    Holdings: Object.keys(marketFields),
    Catastrophe: ['exposuresAt', 'catastrophe', 'notExposed'],
    'Own funds': ['balanceSheet', 'deferredTax', 'capitalAddOn', 'licence', 'typed'],
  },
  prepare: withSources,
  compute: solvency,
  exhibits: (result, input) => [
    summarySection(result, input),
    priorSection(result, input),
    rulesSection(result),
    sensitivitySection(result),
    section('Own funds', result.eligible && fundsTable(result.eligible)),
    provisionsSection(result),
    section('Market', ...(result.market ? marketExhibits(result.market) : [])),
    section('Catastrophe', ...(result.catastrophe ? catastropheExhibits(result.catastrophe) : [])),
    section('Templates', ...templatesOf(result, input)),
    section(
      'Constants',
      ...[result, result.comparison].flatMap((own) => (own ? constantTables(REGIMES[own.regime]) : [])),
    ),
  ],
});
