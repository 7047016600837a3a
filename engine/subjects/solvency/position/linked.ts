import { type Path, refuse, within } from '#engine/foundation/documents/input-error.ts';
import { isObject, type JsonObject } from '#engine/foundation/documents/json.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { fromItem, fromRun } from '#engine/foundation/inputs/links.ts';
import { described } from '#engine/foundation/inputs/schema.ts';
import { withBooks } from '../../close/close.ts';
import { catastropheFields } from '../catastrophe/schema.ts';
import { regimeOf } from '../regimes.ts';
import { caveatsOf } from './caveats.ts';
import { gapsOf, missingParts, unexposedText } from './gaps.ts';
import { Assessment, type Position, type Rules, rulesOf } from './position.ts';
import { type SolvencyInput, solvencySchema } from './schema.ts';

// A solvency position as a part of another analysis.

export const positionField = described(
  solvencySchema,
  'Solvency position',
  'The close’s balance sheet and exposures, for the effect on the ratio.',
  { widget: 'portfolio', links: [fromItem('solvency'), fromRun('solvency', 'input')] },
);

/** For `prepare`: a position may hold a whole close, and a whole catastrophe study, whose exposures alone it takes. */
export function withSources(document: JsonObject): JsonObject {
  const prepared = withBooks(document);
  const { catastrophe: study, currency } = prepared;
  if (!isObject(study) || study.kind !== 'catastrophe-risk') return prepared;
  if (typeof currency === 'string' && typeof study.currency === 'string' && currency !== study.currency)
    refuse(['catastrophe'], `is in ${study.currency}, but the position is in ${currency}`);
  const exposures = Object.entries(study).filter(([key]) => Object.hasOwn(catastropheFields, key));
  return { ...prepared, catastrophe: Object.fromEntries(exposures) };
}

/** For `prepare`: the position under a document's `solvency` may hold a whole close. */
export function withPosition(document: JsonObject): JsonObject {
  const { solvency } = document;
  return isObject(solvency) ? { ...document, solvency: within(['solvency'], () => withSources(solvency)) } : document;
}

/** The position as its own screen states it. */
export interface Stated {
  input: SolvencyInput;
  rules: Rules;
  position: Position;
  caveats: string[];
  warnings: Warning[];
}

export function positionOf(input: SolvencyInput, currency: string | undefined, path: Path = ['solvency']): Stated {
  if (currency && input.currency && currency !== input.currency)
    refuse(['currency'], `must be that of the solvency position, ${input.currency}`);
  return within(path, () => {
    const { valuationDate } = input.close;
    const rules = rulesOf(regimeOf({ regime: input.regime, valuationDate }).regime, valuationDate);
    const position = new Assessment(input).under(rules);
    const missing = missingParts(gapsOf(input, position));
    const unexposed = unexposedText(input, position);
    const warnings = present([
      missing !== '' &&
        checkThis(
          `The solvency position is incomplete, and so is every ratio here. It still lacks: ${missing}.`,
          'Solvency ratio',
        ),
      unexposed !== '' && noteThat(unexposed),
    ]);
    return { input, rules, position, caveats: caveatsOf(input, position, rules), warnings };
  });
}
