import { InputError } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { type Choice, dropRest, Question } from './options.ts';
import type { Context } from './reading.ts';

/** Reads each of several blocks or sheets. A fault in one never hides the others: they are offered without it. */
export function readEach<Part extends Choice, Outcome>(
  { options, notes }: Pick<Context, 'options' | 'notes'>,
  option: 'block' | 'sheet',
  parts: Part[],
  read: (part: Part) => Outcome,
): (Part & { outcome: Outcome })[] {
  const faults: { label: string; error: InputError }[] = [];
  const sound = parts.flatMap((part) => {
    try {
      return { ...part, outcome: read(part) };
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof Question) throw error;
      faults.push({ label: part.label, error });
      return [];
    }
  });
  if (faults.length === 0) return sound;
  const [{ label, error }] = faults;
  if (sound.length === 0) throw error;
  const text = `${listText(faults.map((own) => `"${own.label}"`))} cannot be read`;
  if (!options.dropRest)
    throw new Question(option, `${text}${faults.length > 1 ? `. In "${label}"` : ''}: ${error.message}.`, [
      ...(sound.length > 1 ? [dropRest(`The other ${sound.length}`)] : []),
      ...sound.map((own) => ({ label: own.label, value: own.value })),
    ]);
  notes.push(`${text}, and is left out.`);
  return sound;
}
