import type { z } from 'zod';
import { isObject, type JsonObject } from '../documents/json.ts';
import { noteThat, type Warning } from '../documents/warning.ts';
import type { Section } from '../exhibits/exhibit.ts';
import type { Runner } from '../simulation/runner.ts';
import type { Years } from '../simulation/years.ts';

/** What an analysis computes. */
export interface Findings {
  warnings: Warning[];
}

/** The same as it is printed and stored. */
export interface Result {
  warnings: string[];
  /** The same warnings with their levels. Runs of engines before 1.2.0 lack it. */
  warningDetails?: Warning[];
}

/** An earlier engine's warnings have no level, and are shown as notes. */
export function warningsOf({ warnings, warningDetails }: Result): Warning[] {
  return warningDetails ?? warnings.map(noteThat);
}

/** One kind of analysis: its input, its computation, and the exhibits that every screen and report draws. */
export interface Analysis<Input = unknown, Output extends Findings = Findings> {
  schema: z.ZodType<Input>;
  /** The method in a few sentences, for reports. */
  method: string;
  /** Whether its inputs are in several currencies, so that the document's must not label them. */
  mixesCurrencies?(input: Input): boolean;
  compute(input: Input, runner: Runner): Output | Promise<Output>;
  exhibits(result: Omit<Output, 'warnings'>, input: Input): Section[];
  /** Works out the parts of a document that are given as other analyses. The run stores what they come to. */
  prepare?(document: JsonObject): JsonObject;
  /** The simulated years behind the figures, for export. */
  years?(input: Input, runner: Runner): Promise<Years>;
  /** The tabs of its form, each with its fields. Without them the form is one page. */
  steps?: Record<string, string[]>;
  /** Its exhibits are in its `unit` already. */
  scalesItself?: true;
  /** Its figures come from a search for an optimum, so rounding moves them further. */
  fitted?: true;
  /** Refuses, without the work of a run, what the schema alone cannot. */
  check?(input: Input): unknown;
}

/** A document as its schema is to read it. */
export function prepared(analysis: Pick<Analysis, 'prepare'>, document: unknown): unknown {
  return analysis.prepare && isObject(document) ? analysis.prepare(document) : document;
}

export function defineAnalysis<Input, Output extends Findings>(
  parts: Analysis<Input, Output>,
): Analysis<Input, Output> {
  return parts;
}
