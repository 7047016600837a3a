import { table } from '#engine/foundation/exhibits/build.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { type Segment, SEGMENT_NAMES, SEGMENTS } from '#engine/foundation/segments/segments.ts';
import { type Constant, type Regime, SHORT_NAMES } from '../regimes.ts';

export const cited = ({ article, provisional }: Constant<unknown>): string =>
  article + (provisional ? ' (provisional)' : '');
const named = (segments: Segment[]): string => segments.map((segment) => SEGMENT_NAMES[segment]).join('; ');

export function constantTables(regime: Regime): Table[] {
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
      `Factors of the ${SHORT_NAMES[regime.name]}`,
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
    table(`The ${SHORT_NAMES[regime.name]}`, rules, [
      ['Rule', 'text', (rule) => rule[0]],
      ['Value', 'text', (rule) => rule[1]],
      ['Source', 'text', (rule) => cited(rule[2])],
    ]),
  ];
}
