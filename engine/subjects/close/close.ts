import { discountFactors } from '#engine/foundation/curves/discounting.ts';
import { checkDistinct, refuse, within } from '#engine/foundation/documents/input-error.ts';
import { type JsonObject, valueAt } from '#engine/foundation/documents/json.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Beside } from '../reserving/expenses/expenses.ts';
import { besideOfLines } from './beside.ts';
import type { Books } from './books.ts';
import { closeLine, departedLine, type LineResult, type Setting } from './line.ts';
import { type Booked, type CloseInput, type CloseLine, closeSchema, type SideName } from './schema.ts';
import { type Movement, netOf, type Side, sumOfSides, withMovement } from './side.ts';

export interface Close {
  valuationDate: string;
  priorDate?: string;
  /** Followed by any lines that only the prior close has. */
  lines: (Omit<LineResult, 'booked' | 'book' | 'warnings' | SideName> & Record<SideName, Omit<Side, 'origins'>>)[];
  total: Record<SideName, Side>;
  /** Gross recoveries and expenses, if any line has them. */
  besideClaims?: Beside;
  /** The reserves on the close's curve, paid at mid-year. */
  discounted?: Record<SideName, number>;
  /** The gross one. */
  movement?: Movement;
  /** For the next close to take as its prior. */
  basis: { valuationDate: string; currency?: string; booked: Booked[] };
  /** For solvency, reinsurance and the plan. */
  books: Books;
  warnings: Warning[];
}

/** A close, with its lines known only by name. */
export type Outline = Omit<CloseInput, 'lines'> & { lines: Pick<CloseLine, 'name'>[] };

function bookedOf({ prior, valuationDate, currency, profiles }: Omit<Outline, 'lines'>): Booked[] {
  if (!prior) return [];
  if (prior.valuationDate >= valuationDate) refuse(['prior', 'valuationDate'], `must be before ${valuationDate}`);
  if (prior.currency && currency && prior.currency !== currency)
    refuse(['prior', 'currency'], `is ${prior.currency}, but this close is in ${currency}`);
  if (prior.booked && !prior.lines) return prior.booked;
  if (!prior.lines || prior.booked)
    refuse(['prior', 'lines'], 'give either a stored close, or the prior close’s lines');
  const own = {
    kind: 'close' as const,
    valuationDate: prior.valuationDate,
    currency: prior.currency ?? currency,
    lines: prior.lines,
    profiles: prior.profiles ?? profiles,
  };
  return within(['prior'], () => close(own, false).basis.booked);
}

const bySide = <T>(of: (side: SideName) => T): Record<SideName, T> => ({
  gross: of('gross'),
  ceded: of('ceded'),
  net: of('net'),
});
const withoutOrigins = ({ origins, ...figures }: Side): Omit<Side, 'origins'> => figures;

/** A curve that ends before the payments is extended at its last forward rate. */
function presentValue(cashFlows: number[], spotRates: number[]): number {
  const factors = discountFactors(
    spotRates,
    cashFlows.map((_, k) => k + 0.5),
    true,
  );
  return sumBy(cashFlows, (flow, k) => flow * factors[k]);
}

/** What several lines say in the same words is said once. */
function gathered(lines: LineResult[]): Warning[] {
  const all = lines.flatMap(({ warnings }) => warnings);
  return [...Map.groupBy(all, ({ level, text, acknowledged }) => `${level} ${text} ${acknowledged}`).values()].map(
    (same) => {
      const [{ part, text, ...first }] = same;
      const about = [...new Set(same.flatMap((own) => own.about ?? []))];
      return {
        ...first,
        text: `${listText(
          same.map((own) => own.part),
          12,
        )}: ${text}`,
        about: about.length ? about : undefined,
      };
    },
  );
}

/** What each line needs to know of its close, by the line's name. */
export function settingsOf(outline: Omit<Outline, 'lines'>, booked = bookedOf(outline)): (name: string) => Setting {
  const { valuationDate, currency, prior } = outline;
  const profiles = new Map(outline.profiles?.map((profile) => [profile.name, profile]));
  const byName = new Map(booked.map((own) => [own.name, own]));
  return (name) => ({
    valuationDate,
    currency,
    hasPrior: prior !== undefined,
    booked: byName.get(name),
    profile: profiles.get(name),
  });
}

/** Joins the lines that `lineAt` gives. A caller may keep those that have not changed. */
export function joinedClose(outline: Outline, lineAt: (index: number, setting: Setting) => LineResult): Close {
  const { valuationDate, currency, prior, spotRates } = outline;
  const names = outline.lines.map(({ name }) => name);
  checkDistinct(names, (l) => ['lines', l, 'name']);
  const booked = bookedOf(outline);
  const settingOf = settingsOf(outline, booked);
  const present = names.map((name, l) => within(['lines', l], () => lineAt(l, settingOf(name))));
  const staying = new Set(names);
  const lines = [...present, ...booked.filter(({ name }) => !staying.has(name)).map(departedLine)];
  const totalOf = (side: SideName): Side =>
    withMovement(sumOfSides(lines.map((line) => [1, line[side]])), prior !== undefined);
  const [gross, ceded] = [totalOf('gross'), totalOf('ceded')];
  const total = { gross, ceded, net: netOf(gross, ceded) };
  const foreign = lines.filter((line) => line.currency && line.currency !== currency).map(({ name }) => name);
  return {
    valuationDate,
    priorDate: prior?.valuationDate,
    lines: lines.map(({ booked: basis, book, warnings, ...line }) => ({
      ...line,
      ...bySide((side) => withoutOrigins(line[side])),
    })),
    total,
    besideClaims: besideOfLines(lines),
    discounted: spotRates && bySide((side) => presentValue(total[side].cashFlows, spotRates)),
    movement: total.gross.movement,
    basis: { valuationDate, currency, booked: lines.flatMap((line) => line.booked ?? []) },
    books: { valuationDate, lines: lines.flatMap((line) => line.book ?? []) },
    warnings: [
      ...gathered(lines),
      ...(spotRates && foreign.length
        ? [
            checkThis(
              `${listText(foreign)} is in another currency, but discounted on the close’s one curve.`,
              'Discounted',
            ),
          ]
        : []),
    ],
  };
}

export function close(input: CloseInput, weigh = true): Close {
  return joinedClose(input, (l, setting) => closeLine(input.lines[l], { ...setting, weigh }));
}

/** A document's `close` may be a whole close, in place of its books. */
export function withBooks(document: JsonObject): JsonObject {
  if (valueAt(document, ['close', 'kind']) !== 'close') return document;
  const given = within(['close'], () => parse(closeSchema, document.close));
  const { company, currency, unit } = given;
  if (currency && document.currency && currency !== document.currency)
    refuse(['currency'], `must be the close’s, ${currency}`);
  return { company, currency, unit, ...document, close: within(['close'], () => close(given, false).books) };
}
