import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { checkThis } from '#engine/foundation/documents/warning.ts';
import { headline, section } from '#engine/foundation/exhibits/build.ts';
import { regimeOf, SHORT_NAMES } from '../regimes.ts';
import { catastropheRisk } from './catastrophe.ts';
import { catastropheExhibits } from './exhibits.ts';
import { catastropheRulesOn } from './rules.ts';
import { catastropheSchema } from './schema.ts';

export default defineAnalysis({
  schema: catastropheSchema,
  steps: {
    Natural: ['valuationDate', 'regime', 'natural', 'cover', 'elsewhere', 'zones'],
    'Man-made': ['motor', 'fire', 'liability', 'marine', 'aviation', 'credit'],
    Other: ['nonProportional', 'other'],
    Basis: ['currency', 'statutoryUnit', 'comment'],
  },
  method:
    'The non-life catastrophe module of the Solvency II standard formula, Art. 119 to 135 of Delegated Regulation 2015/35, gross and net. One reinsurance programme meets each natural peril’s diversified loss, and the sequence of events with the larger net loss binds.',
  compute(input) {
    const { regime, warnings } = regimeOf(input);
    const result = catastropheRisk(input, catastropheRulesOn(regime.name, input.valuationDate));
    const empty = result.gross ? [] : [checkThis('Nothing that is entered carries a catastrophe charge.')];
    return { ...result, warnings: [...warnings, ...result.warnings, ...empty] };
  },
  exhibits: (result) => [
    section(
      `Catastrophe risk under the ${SHORT_NAMES[result.regime]}`,
      headline(
        ['Net charge', result.scr, 'amount'],
        ['Gross charge', result.gross, 'amount'],
        ['Natural', result.natural.scr, 'amount'],
        ['Man-made', result.manMade.scr, 'amount'],
      ),
      ...catastropheExhibits(result),
    ),
  ],
});
