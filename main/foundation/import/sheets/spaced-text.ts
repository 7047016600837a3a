import { decimalEvidence, isBlank } from '#engine/foundation/notation/numbers.ts';

// Tables parted by spaces, as R, SAS and old reports write them.

const TOKEN = /"((?:[^"]|"")*)"|\S+/g;

const isValue = (text: string): boolean =>
  !text.endsWith(',') && (decimalEvidence(text) !== undefined || /^\d[\d./-]+$/.test(text));
const isWord = (text: string): boolean => !/[\d"]/.test(text) && !isBlank(text);

/** Whether most lines hold several numbers with only spaces between them. */
export function isSpaced(lines: string[]): boolean {
  const filled = lines.filter((line) => /\d/.test(line));
  const spaced = filled.filter((line) => line.trim().split(/ +/).filter(isValue).length > 1);
  return (
    spaced.length > filled.length / 2 &&
    !filled.some((line) => /[\t;|]/.test(line)) &&
    !spaced.some((line) => /,\D|\D,/.test(line))
  );
}

/** The words before a run of ages or years are one heading, such as "Accident year". */
function wordCells(line: string): string[] {
  // LaTeX parts its cells with ampersands.
  const tokens = [...line.matchAll(TOKEN)].filter(([text]) => !/^(&|\\\\)$/.test(text));
  const words = tokens.findIndex(([text]) => !isWord(text));
  const label = words > 1 ? line.slice(tokens[0].index, tokens[words].index).trim() : '';
  const cells = tokens.map(([text, quoted]) => quoted?.replaceAll('""', '"') ?? text);
  const isHeader =
    tokens.slice(words).length > 2 &&
    cells
      .slice(words)
      .every((cell, k, all) => k === 0 || Number(cell) - Number(all[k - 1]) === Number(all[1]) - Number(all[0]));
  return label && !label.includes('  ') && isHeader ? [label, ...cells.slice(words)] : cells;
}

/** In lined-up columns a single space is inside a label, such as "12 months", unless it is between two amounts. */
export function spacedCells(line: string): string[] {
  const parts = line.trim().split(/ {2,}/);
  const singles = parts.reduce((count, part) => count + part.split(' ').length - 1, 0);
  if (
    parts.length < 3 ||
    singles > parts.length + 1 ||
    /["&]/.test(line) ||
    (!/\d/.test(line) && singles >= parts.length)
  )
    return wordCells(line);
  return parts.flatMap((part) =>
    part.split(' ').every((own) => isValue(own) || isBlank(own)) && !/^\d\d?\. /.test(part) ? part.split(' ') : part,
  );
}
