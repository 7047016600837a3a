import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { amountText, listText } from '#engine/foundation/exhibits/format.ts';
import { nameKey } from '#engine/foundation/notation/names.ts';
import type { FitInput, ListedClaim } from './schema.ts';

export const claimsText = (count: number): string => `${amountText(count)} ${count === 1 ? 'claim' : 'claims'}`;

export function yearOf({ year, date }: ListedClaim): number | undefined {
  return year ?? (date === undefined ? undefined : Number(date.slice(0, 4)));
}

/** Each name once, however it is capitalised or spaced. */
function distinct(names: (string | undefined)[]): string[] {
  const spellings = [...new Set(names)].filter((name) => name !== undefined);
  return [...Map.groupBy(spellings, nameKey).values()].map(([first]) => first);
}

function ofLine({ claimList = [], line, poolLines }: FitInput, warnings: Warning[]): ListedClaim[] {
  const lines = distinct(claimList.map((claim) => claim.line));
  if (line === undefined) {
    if (lines.length > 1 && !poolLines)
      refuse(['line'], `is needed, since the list holds ${listText(lines, 12)}: name one, or pool them`);
    if (lines.length > 1) warnings.push(noteThat(`The claims of ${listText(lines)} are pooled.`));
    return claimList;
  }
  if (poolLines) refuse(['poolLines'], 'cannot go with a line to fit');
  if (!lines.some((name) => nameKey(name) === nameKey(line)))
    refuse(
      ['line'],
      `"${line}" has no claims: the list ${lines.length ? `holds ${listText(lines, 12)}` : 'names no lines'}`,
    );
  const unnamed = claimList.filter((claim) => claim.line === undefined).length;
  if (unnamed) warnings.push(checkThis(`Left out for want of a line: ${claimsText(unnamed)}.`));
  return claimList.filter((claim) => claim.line !== undefined && nameKey(claim.line) === nameKey(line));
}

/** The rows of the list that are claims of the line to be fitted. */
export function chosenClaims(input: FitInput, warnings: Warning[]): ListedClaim[] {
  const own = ofLine(input, warnings);
  const currencies = distinct(own.map((claim) => claim.currency));
  if (currencies.length > 1)
    refuse(['claimList'], `the claims are in ${listText(currencies)}: convert them to one currency`);
  const numbered = own.filter(({ claim }) => claim !== undefined);
  const repeated = [...Map.groupBy(numbered, ({ claim }) => String(claim))].filter(([, rows]) => rows.length > 1);
  if (repeated.length)
    warnings.push(
      checkThis(
        `Each row counts as a claim, but these claim numbers are on several: ${listText(repeated.map(([claim]) => claim))}. Add up a claim’s payments or claimants in one row.`,
      ),
    );
  const paid = own.filter(({ amount }) => amount > 0);
  if (paid.length < own.length)
    warnings.push(noteThat(`Left out as nil or negative: ${claimsText(own.length - paid.length)}.`));
  return paid;
}
