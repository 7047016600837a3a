/** Rewrites the figures of a sentence. They are stored as in English, so that a run does not depend on its reader. */
export type Wording = (text: string) => string;

/** 1,234.5 or 99.5, but no part of a version, a date, a template's code or a file's name. */
const FIGURE = /(?<![\p{L}\d.,])(?:\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+\.\d+)(?![.,]?\d|\.\p{L})/gu;
const QUOTED_OR_FIGURE = new RegExp(`“[^”]*”|"[^"]*"|${FIGURE.source}`, 'gu');

const asStored: Wording = (text) => text;

/** The names and comments of a document that hold something like a figure. An import's `notes` are Ballast's words. */
export function typedPhrases(document: unknown): string[] {
  const phrases = new Set<string>();
  const visit = (value: unknown): void => {
    if (typeof value === 'string' && value.search(FIGURE) >= 0) phrases.add(value.trim());
    if (Array.isArray(value)) value.forEach(visit);
    else if (typeof value === 'object' && value !== null)
      for (const [key, own] of Object.entries(value)) if (key !== 'notes') visit(own);
  };
  visit(document);
  return [...phrases];
}

/** What stands in quotation marks, or was typed into `document`, stays: its 1.025 may well mean a thousand and 25. */
export function wordingOf(locale: string, document?: unknown): Wording {
  if ((1234567.5).toLocaleString(locale) === '1,234,567.5') return asStored;
  const typed = new Set(typedPhrases(document));
  const byFigure = Map.groupBy(
    [...typed].flatMap((phrase) =>
      [...phrase.matchAll(FIGURE)].map(({ 0: figure, index }) => ({ phrase, figure, index })),
    ),
    ({ figure }) => figure,
  );
  const formats = new Map<string, Intl.NumberFormat>();
  const rewritten = (figure: string): string => {
    const [useGrouping, decimals] = [figure.includes(','), figure.split('.')[1]?.length ?? 0];
    const key = `${useGrouping} ${decimals}`;
    const format =
      formats.get(key) ??
      new Intl.NumberFormat(locale, { useGrouping, minimumFractionDigits: Math.min(decimals, 100) });
    formats.set(key, format);
    // As text, so that no digit is lost.
    return format.format(figure.replaceAll(',', '') as `${number}`);
  };
  return (text) =>
    typed.has(text)
      ? text
      : text.replace(QUOTED_OR_FIGURE, (found, at: number) => {
          const isTyped = byFigure.get(found)?.some(({ phrase, index }) => text.startsWith(phrase, at - index));
          return isTyped || /^["“]/.test(found) ? found : rewritten(found);
        });
}

/** Exhibits with every title, label and note reworded. What a row offers to add to a document is data, and stays. */
export function reworded<T>(part: T, wording: Wording): T {
  if (wording === asStored) return part;
  if (typeof part === 'string') return wording(part) as T;
  if (Array.isArray(part)) return part.map((own: unknown) => reworded(own, wording)) as T;
  if (typeof part !== 'object' || part === null) return part;
  return Object.fromEntries(
    Object.entries(part).map(([key, own]) => [key, key === 'additions' ? own : reworded(own, wording)]),
  ) as T;
}
