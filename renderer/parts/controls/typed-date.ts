/** A date typed in the order of the user's locale, such as 01/07/2022. Any other text stays as it is. */
export function isoDateOf(text: string, locale: string): string {
  const [, first, second, year] = /^(\d\d?)[./-](\d\d?)[./-](\d{4})$/.exec(text) ?? [];
  if (!year) return text;
  const order = new Intl.DateTimeFormat(locale).formatToParts(0).filter(({ type }) => type !== 'literal');
  if (order[0].type === 'year') return text;
  const [day, month] = order[0].type === 'day' ? [first, second] : [second, first];
  return `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
}
