import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { ofPart, warningText } from '#engine/foundation/documents/warning.ts';
import { type ColumnSpec, headline, orReason, section, table } from '#engine/foundation/exhibits/build.ts';
import type { Branch } from '../branches.ts';
import { regimeOf, REGIMES, SHORT_NAMES } from '../regimes.ts';
import { constantTables } from './constant-tables.ts';
import { standardFormula } from './formula.ts';
import { standardFormulaSchema } from './schema.ts';
import { claimsRows, claimsTemplate, fundsTemplate, underwritingTemplates } from './templates.ts';
import { formulaTree, modulesChart } from './tree.ts';

export default defineAnalysis({
  schema: standardFormulaSchema,
  steps: {
    Volumes: [
      'valuationDate',
      'regime',
      'segments',
      'provisions',
      'premiumParts',
      'regions',
      'adverseDevelopmentCovers',
    ],
    'Other risks': [
      'catastrophe',
      'market',
      'lapse',
      'life',
      'healthCatastrophe',
      'healthLapse',
      'healthSimilarToLife',
      'intangibles',
      'earnedPremium',
      'priorEarnedPremium',
      'grossProvisions',
    ],
    Counterparties: ['counterparties', 'overdueReceivables', 'otherReceivables'],
    'Own funds': [
      'ownFunds',
      'assets',
      'otherLiabilities',
      'tiers',
      'lossAbsorbency',
      'deferredTax',
      'capitalAddOn',
      'absoluteFloor',
    ],
    Basis: ['compareWith', 'currency', 'claimsTriangle', 'comment'],
  },
  method:
    'The Solvency II standard formula of Delegated Regulation 2015/35, under the stated regime. Premium and reserve, counterparty default and operational risk are computed; catastrophe, lapse, market and life charges are entered.',
  compute(input) {
    const { regime, warnings } = regimeOf(input);
    const formula = standardFormula(input, regime);
    const comparison = input.compareWith && standardFormula(input, REGIMES[input.compareWith], regime);
    const further =
      comparison &&
      ofPart(
        `Under ${SHORT_NAMES[comparison.regime]}`,
        comparison.warnings.filter(({ text }) => !formula.warnings.some((same) => same.text === text)),
      );
    return {
      ...formula,
      comparison: comparison && { ...comparison, warnings: comparison.warnings.map(warningText) },
      claimsPaid: input.claimsTriangle && claimsRows(input.claimsTriangle),
      warnings: [...warnings, ...formula.warnings, ...(further ?? [])],
    };
  },
  exhibits(result, input) {
    const { comparison } = result;
    const [tree, other] = [formulaTree(result, input), comparison && formulaTree(comparison, input)];
    const beside: ColumnSpec<Branch>[] =
      other && comparison
        ? [
            [SHORT_NAMES[comparison.regime], 'amount', (_, k) => ({ value: other[k].value, format: other[k].format })],
            [
              'Change',
              'amount',
              ({ value, format }, k) =>
                other[k].value === value ? '' : { value: (other[k].value ?? 0) - (value ?? 0), format },
            ],
          ]
        : [];
    return [
      section(
        'Capital',
        headline(
          result.solvencyRatio !== null && ['Solvency ratio', result.solvencyRatio, 'percent'],
          comparison &&
            comparison.solvencyRatio !== null && [
              `Under ${SHORT_NAMES[comparison.regime]}`,
              comparison.solvencyRatio,
              'percent',
            ],
          ['SCR', result.scr, 'amount'],
          ['MCR', result.mcr, 'amount'],
          result.eligible && ['MCR ratio', result.minimumRatio, 'percent'],
          result.ownFunds !== null && ['Own funds', result.ownFunds, 'amount'],
        ),
        table(
          'Standard formula',
          tree,
          [
            ['Item', 'text', (branch) => branch.label],
            [SHORT_NAMES[result.regime], 'amount', ({ value, format }) => ({ value, format })],
            ...beside,
            ['Basis', 'text', (branch) => branch.basis],
          ],
          { depths: tree.map(({ depth }) => depth) },
        ),
        comparison &&
          result.ownFunds !== null &&
          table(
            'Own funds by regime',
            [result, comparison],
            [
              ['Regime', 'text', (under) => SHORT_NAMES[under.regime]],
              ['Risk margin', 'amount', (under) => orReason(under.riskMargin, 'no technical provisions are given')],
              ['Own funds', 'amount', (under) => under.ownFunds],
              ['SCR', 'amount', (under) => under.scr],
              ['Solvency ratio', 'percent', (under) => under.solvencyRatio],
            ],
            {
              note: 'Own funds move with the risk margin, before tax. The SCRs behind the margin are the provisions’ own.',
            },
          ),
        modulesChart(result, input),
        result.eligible && fundsTemplate(result.eligible, result),
      ),
      section(
        'Templates',
        ...underwritingTemplates(result, input),
        result.claimsPaid && claimsTemplate(result.claimsPaid),
      ),
      section(
        'Constants',
        ...constantTables(regimeOf(input).regime),
        ...(comparison ? constantTables(REGIMES[comparison.regime]) : []),
      ),
    ];
  },
});
