import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { ofPart, warningText } from '#engine/foundation/documents/warning.ts';
import {
  type ColumnSpec,
  headline,
  orReason,
  present,
  section,
  table,
  waterfall,
} from '#engine/foundation/exhibits/build.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { type Segment, SEGMENT_NAMES, SEGMENTS } from '#engine/foundation/segments/segments.ts';
import type { Branch } from '../branches.ts';
import { type Constant, type Regime, regimeOf, REGIMES } from '../regimes.ts';
import { standardFormula } from './formula.ts';
import { standardFormulaSchema } from './schema.ts';
import { claimsRows, claimsTemplate, underwritingTemplates } from './templates.ts';
import { formulaTree } from './tree.ts';

const cited = ({ article, provisional }: Constant<unknown>): string => article + (provisional ? ' (provisional)' : '');
const named = (segments: Segment[]): string => segments.map((segment) => SEGMENT_NAMES[segment]).join('; ');

function constantTables(regime: Regime): Table[] {
  const { sigma, minimumFactors, nonProportional, undiversified, multiYearWeight, adverseDevelopmentCover } = regime;
  const { factor, segments, needsCover } = nonProportional.value;
  const rules: [string, string, Constant<unknown>][] = [
    [
      'Non-proportional factor',
      `${percentText(factor)} for ${named(segments)}${needsCover ? ', if they have such cover' : ''}`,
      nonProportional,
    ],
    ['No geographical diversification', named(undiversified.value), undiversified],
    ['Weight of new multi-year premium', percentText(multiYearWeight.value), multiYearWeight],
    [
      'Adverse development covers',
      adverseDevelopmentCover.value ? 'Recognised' : 'Not recognised',
      adverseDevelopmentCover,
    ],
  ];
  return [
    table(
      `Factors of ${regime.name}`,
      SEGMENTS,
      [
        ['Segment', 'text', (segment) => SEGMENT_NAMES[segment]],
        ['Premium σ', 'percent', (segment) => sigma.value[segment].premium / 100],
        ['Reserve σ', 'percent', (segment) => sigma.value[segment].reserve / 100],
        ['MCR α', 'percent', (segment) => minimumFactors.value[segment].alpha / 100],
        ['MCR β', 'percent', (segment) => minimumFactors.value[segment].beta / 100],
      ],
      {
        note: `σ: ${cited(sigma)}. MCR: ${cited(minimumFactors)}. Articles are those of Delegated Regulation 2015/35.`,
      },
    ),
    table(`Rules of ${regime.name}`, rules, [
      ['Rule', 'text', (rule) => rule[0]],
      ['Value', 'text', (rule) => rule[1]],
      ['Source', 'text', (rule) => cited(rule[2])],
    ]),
  ];
}

export default defineAnalysis({
  schema: standardFormulaSchema,
  method:
    'The Solvency II standard formula of Delegated Regulation 2015/35, under the stated regime. Premium and reserve, counterparty default and operational risk are computed; catastrophe, lapse, market and life charges are entered.',
  compute(input) {
    const { regime, warnings } = regimeOf(input);
    const formula = standardFormula(input, regime);
    const comparison = input.compareWith && standardFormula(input, REGIMES[input.compareWith], regime);
    const further =
      comparison &&
      ofPart(
        `Under ${comparison.regime}`,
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
            [comparison.regime, 'amount', (_, k) => ({ value: other[k].value, format: other[k].format })],
            [
              'Change',
              'amount',
              ({ value, format }, k) =>
                other[k].value === value ? '' : { value: (other[k].value ?? 0) - (value ?? 0), format },
            ],
          ]
        : [];
    const steps = present<[string, number]>([
      ['Non-life', result.nonLife.scr],
      ['Health', result.health.scr],
      ['Default', result.counterpartyDefault.scr],
      ['Market', input.market],
      ['Life', input.life],
      ['Intangibles', input.intangibles],
      ['Diversification', -result.diversification],
      ['Operational', result.operational.scr],
      ['Adjustment', -input.lossAbsorbency],
    ]).filter(([, value]) => value !== 0);
    return [
      section(
        'Capital',
        headline(
          result.solvencyRatio !== null && ['Solvency ratio', result.solvencyRatio, 'percent'],
          comparison &&
            comparison.solvencyRatio !== null && [`Under ${comparison.regime}`, comparison.solvencyRatio, 'percent'],
          ['SCR', result.scr, 'amount'],
          ['MCR', result.mcr, 'amount'],
          result.ownFunds !== null && ['Own funds', result.ownFunds, 'amount'],
        ),
        table(
          'Standard formula',
          tree,
          [
            ['Item', 'text', (branch) => branch.label],
            [result.regime, 'amount', ({ value, format }) => ({ value, format })],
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
              ['Regime', 'text', (under) => under.regime],
              ['Risk margin', 'amount', (under) => orReason(under.riskMargin, 'no technical provisions are given')],
              ['Own funds', 'amount', (under) => under.ownFunds],
              ['SCR', 'amount', (under) => under.scr],
              ['Solvency ratio', 'percent', (under) => under.solvencyRatio],
            ],
            {
              note: 'Own funds move with the risk margin, before tax. The SCRs behind the margin are the provisions’ own.',
            },
          ),
        waterfall('From the modules to the SCR', 'Capital', [...steps, ['SCR', result.scr, true]]),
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
