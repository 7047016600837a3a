import { isLink } from '#engine/foundation/inputs/links.ts';
import { isFormula } from '#engine/foundation/triangle/formula.ts';
import { changeText, type Wording } from './change-wording.ts';

const JOINS: Record<string, string> = { sum: ' plus ', difference: ' less ', ratio: ' divided by ' };

function formulaText(content: unknown, { link }: Wording): string {
  if (!isFormula(content)) return 'own amounts';
  const [first, ...others] = content.of.map((own) => (isLink(own) ? link(own) : 'a copy'));
  if (content.formula === 'cap') return `${first} capped at ${content.cap ?? 'nothing'}`;
  return first + (JOINS[content.formula] ?? ', ') + others.join(' and ');
}

/** Nothing, unless one of two versions of a triangle is a formula. */
export function formulaChanges(before: unknown, after: unknown, wording: Wording): string[] | undefined {
  if (!isFormula(before) && !isFormula(after)) return undefined;
  const premiums =
    isFormula(before) && isFormula(after)
      ? changeText('Premiums', before.premium ?? 'automatic', after.premium ?? 'automatic')
      : [];
  return [...changeText('Formula', formulaText(before, wording), formulaText(after, wording)), ...premiums];
}
