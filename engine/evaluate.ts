import { slipTable } from '#engine/subjects/underwriting/treaties/slip.ts';
import { loadAnalysis } from './catalogue.ts';
import { type Analysis, type Findings, prepared, type Result } from './foundation/analysis/analysis.ts';
import { inputExhibits } from './foundation/analysis/input-exhibits.ts';
import { blameExtremes, NoFiniteValue } from './foundation/documents/extremes.ts';
import { pathText, refuse } from './foundation/documents/input-error.ts';
import { findAll, isObject, type JsonObject } from './foundation/documents/json.ts';
import { type Acknowledgement, settled, warningText } from './foundation/documents/warning.ts';
import { amountLabel, type Presentation, type Section, withCurrency } from './foundation/exhibits/exhibit.ts';
import { scaledExhibit, type Unit, UNIT_SIZES } from './foundation/exhibits/units.ts';
import { fieldOf } from './foundation/inputs/field.ts';
import { exampleWarnings } from './foundation/inputs/from-example.ts';
import { parse } from './foundation/inputs/parse.ts';
import type { Runner } from './foundation/simulation/runner.ts';

export interface Computed {
  /** The document with its defaults filled in. */
  input: JsonObject;
  result: Result;
}

export interface Evaluation extends Computed {
  presentation: Presentation;
}

const isBroken = (value: unknown): value is number => typeof value === 'number' && !Number.isFinite(value);

/** No NaN or infinity ever leaves the engine. */
function finite(result: Result, input: JsonObject): Result {
  const [broken] = findAll(result, isBroken);
  if (broken) throw blameExtremes(new NoFiniteValue(pathText(broken.path)), input);
  return result;
}

export function resultOf({ warnings, ...figures }: Findings, input: JsonObject): Result {
  const warningDetails = settled(
    [...exampleWarnings(input), ...warnings],
    input.acknowledged as Acknowledgement[] | undefined,
  );
  return finite({ ...figures, warnings: warningDetails.map(warningText), warningDetails }, input);
}

export async function compute(source: unknown, runner: Runner): Promise<Computed> {
  if (!isObject(source)) refuse([], 'an analysis document must be an object with a "kind"');
  const analysis = await loadAnalysis(source.kind);
  const input = parse(analysis.schema, prepared(analysis, source)) as JsonObject;
  try {
    return { input, result: resultOf(await analysis.compute(input, runner), input) };
  } catch (error) {
    throw error instanceof NoFiniteValue ? blameExtremes(error, input) : error;
  }
}

export function resultSections(analysis: Analysis, { input, result }: Computed): Section[] {
  const sections = analysis.exhibits(result, input).filter((section) => section.exhibits.length > 0);
  const size = analysis.scalesItself ? 1 : UNIT_SIZES[(input.unit as Unit | undefined) ?? 'units'];
  const scaled = ({ title, exhibits }: Section): Section => ({
    title,
    exhibits: size === 1 ? exhibits : exhibits.map((own) => scaledExhibit(own, size)),
  });
  return sections.map((section) => withCurrency(scaled(section), amountLabel(input)));
}

export function presentationOf(analysis: Analysis, computed: Computed): Presentation {
  const currency = analysis.mixesCurrencies?.(computed.input) ? undefined : computed.input.currency;
  const inputs = withCurrency(inputExhibits(fieldOf(analysis.schema), computed.input, { slips: slipTable }), currency);
  return { method: analysis.method, sections: resultSections(analysis, computed), inputs };
}

export async function evaluate(source: unknown, runner: Runner): Promise<Evaluation> {
  const computed = await compute(source, runner);
  return { ...computed, presentation: presentationOf(await loadAnalysis(computed.input.kind), computed) };
}
