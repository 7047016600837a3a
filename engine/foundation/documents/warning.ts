/** "Check this" means that a figure may be wrong for the user's purpose. A note says how it was reached. */
export interface Warning {
  level: 'check' | 'note';
  text: string;
  /** How the labels of the figures that it concerns begin. With none, it concerns the first figure of the headline. */
  about?: string[];
  /** The user's reason for accepting it. */
  acknowledged?: string;
}

export interface Acknowledgement {
  /** The warning's text. It holds the figures found, so that an acknowledgement lapses when they change. */
  warning: string;
  reason: string;
}

export function checkThis(text: string, ...about: string[]): Warning {
  return about.length ? { level: 'check', text, about } : { level: 'check', text };
}

export function noteThat(text: string): Warning {
  return { level: 'note', text };
}

/** The warnings of a part, such as a segment, under its name. */
export function ofPart(name: string, warnings: Warning[]): Warning[] {
  return warnings.map((warning) => ({ ...warning, text: `${name}: ${warning.text}` }));
}

export function warningText({ level, text, acknowledged }: Warning): string {
  if (level === 'note') return text;
  return `Check this: ${text}${acknowledged ? ` Acknowledged: ${acknowledged}` : ''}`;
}

/** Each once, those to check first, with the user's reasons. */
export function settled(warnings: Warning[], acknowledgements: Acknowledgement[] = []): Warning[] {
  const distinct = [...new Map(warnings.map((warning) => [warning.text, warning])).values()];
  const checks = distinct
    .filter(({ level }) => level === 'check')
    .map((warning) => {
      const reason = acknowledgements.findLast((given) => given.warning === warning.text)?.reason;
      return reason ? { ...warning, acknowledged: reason } : warning;
    });
  return [...checks, ...distinct.filter(({ level }) => level === 'note')];
}

/** A source's open doubts, as those of what is built on it. */
export function inherited(source: string, warnings: Warning[]): Warning[] {
  return warnings
    .filter(({ level, acknowledged }) => level === 'check' && !acknowledged)
    .map(({ text }) => checkThis(`In its source “${source}”: ${text}`));
}
