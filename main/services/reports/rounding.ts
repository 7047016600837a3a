import {
  amountLabel,
  cellDetail,
  type Chart,
  type Exhibit,
  type Format,
  type Section,
  type Table,
  withCurrency,
} from '#engine/foundation/exhibits/exhibit.ts';
import { scaledExhibit, type Unit, UNIT_SIZES, withNumbers } from '#engine/foundation/exhibits/units.ts';

export function withExhibits(sections: Section[], change: (exhibit: Exhibit) => Exhibit): Section[] {
  return sections.map((section) => ({ ...section, exhibits: section.exhibits.map(change) }));
}

export function withNote<T extends Table | Chart>(exhibit: T, more: string): T {
  return { ...exhibit, note: exhibit.note ? `${exhibit.note} ${more}` : more };
}

export function withoutCurrency(exhibit: Exhibit, currency: string): Exhibit {
  const suffix = ` (${currency})`;
  const bare = <T extends { label: string; format: Format }>(part: T): T =>
    part.format === 'amount' && part.label.endsWith(suffix)
      ? { ...part, label: part.label.slice(0, -suffix.length) }
      : part;
  if (exhibit.type === 'chart') return { ...exhibit, x: bare(exhibit.x), y: bare(exhibit.y) };
  return exhibit.type === 'headline' ? { ...exhibit, figures: exhibit.figures.map(bare) } : exhibit;
}

/** No heading of such a table says what its amounts are in. */
const hidesUnit = ({ columns, rows }: Table): boolean =>
  columns.every(({ format }) => format !== 'amount') &&
  rows.flat().some((cell) => cellDetail(cell).format === 'amount');

/** An amount for each claim would be rounded away in a company's unit. */
const isPerClaim = (exhibit: Exhibit): boolean =>
  exhibit.type !== 'headline' && /\baverage cost\b/i.test(exhibit.title);

/** Exhibits that were stored in whole amounts of `currency`, in the company's unit. */
export function inUnit(sections: Section[], currency: string, unit: Unit): Section[] {
  if (unit === 'units') return sections;
  const [size, label] = [UNIT_SIZES[unit], amountLabel({ currency: currency || undefined, unit })];
  const scaled = (stored: Exhibit): Exhibit => {
    const exhibit = withoutCurrency(stored, currency);
    const noted = exhibit.type === 'table' && hidesUnit(exhibit) ? withNote(exhibit, `Amounts in ${label}.`) : exhibit;
    return scaledExhibit(noted, size);
  };
  return sections.map((section) => ({
    ...section,
    exhibits: section.exhibits.flatMap((stored) =>
      isPerClaim(stored)
        ? withCurrency({ ...section, exhibits: [withoutCurrency(stored, currency)] }, currency).exhibits
        : withCurrency({ ...section, exhibits: [scaled(stored)] }, label).exhibits,
    ),
  }));
}

/** Whole units, unless that would leave the leading figure fewer than three digits. */
export function roundedToUnit(sections: Section[], leading: number): Section[] {
  const size = Math.abs(leading);
  const decimals = size >= 100 || size === 0 ? 0 : size >= 10 ? 1 : 2;
  return withExhibits(sections, (exhibit) =>
    withNumbers(exhibit, (number) =>
      number.format === 'amount' ? { decimals: Math.min(decimals, number.decimals ?? decimals) } : undefined,
    ),
  );
}
