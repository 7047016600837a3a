/** What XML 1.0 forbids, and the other control characters, which HTML does. */
const UNWRITABLE = /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu;

/** Stands for a character that a report cannot hold, so that two names never look the same. */
export function codeOf(character: string): string {
  return `[U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`;
}

export function writable(text: string): string {
  return text.replace(UNWRITABLE, codeOf);
}

export function escaped(text: string): string {
  return writable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
