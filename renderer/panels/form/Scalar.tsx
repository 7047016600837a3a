import { type ClipboardEvent, type ReactNode, useState } from 'react';
import { valueAt } from '#engine/foundation/documents/json.ts';
import type { Field } from '#engine/foundation/inputs/field.ts';
import type { Decimal } from '#engine/foundation/notation/numbers.ts';
import { TextEntry } from '#renderer/parts/controls/TextEntry.tsx';
import { type Described, Labelled, Select } from '#renderer/parts/controls/controls.tsx';
import { DECIMAL, GROUP, worded } from '#renderer/parts/controls/locale.ts';
import { PasteDialog } from '#renderer/parts/grid/PasteDialog.tsx';
import { exactText, isWhole, parseEntry } from '#renderer/parts/grid/cells.ts';
import { conventionOf } from '#renderer/parts/grid/clipboard.ts';
import { isBareRate, type PasteQuestion, rateQuestion } from '#renderer/parts/grid/questions.ts';
import { type FieldProps, linkLabel, offersOf } from './FieldBlock.tsx';
import { LinkNote } from './LinkNote.tsx';
import { LinkButton, useLinkAt } from './Links.tsx';
import { about, errorAt, exampleTone, useEditor } from './editor.ts';
import { cellFor, optionsOf, unitOf, valueFor } from './field-cells.ts';

/** Thousands separators, without losing a digit. In a rate, 1.250 would be refused as ambiguous. */
function grouped(text: string, { unit }: Field): string {
  const whole = new RegExp(`(?<![\\d${DECIMAL}e+])\\d{${isWhole(unit) ? 4 : 5},}`, 'g');
  return text.replace(whole, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, GROUP));
}

/** One labelled control: a number, a short list, a choice, a date or text. */
export function Scalar({ field, path }: FieldProps): ReactNode {
  const editor = useEditor();
  const linked = useLinkAt(path);
  const value = valueAt(editor.view, path) ?? undefined;
  const set = (next: unknown): void => editor.edit([path, next]);
  const cell = cellFor(editor, field, value);
  const options = optionsOf(editor, field);
  const error = errorAt(editor, path, true);

  const [question, ask] = useState<PasteQuestion>();
  const read = (text: string, pasted?: Decimal): void =>
    set(valueFor(field, parseEntry(text, { ...cell, list: field.type === 'numbers' || text.includes(';') }, pasted)));
  // Typed, 0.5 is half a per cent. From a spreadsheet it may well be a half.
  const onPaste = (event: ClipboardEvent): void => {
    const parts = event.clipboardData
      .getData('text/plain')
      .trim()
      .split(/\s*[;\n\t]\s*/);
    const convention = conventionOf([parts]);
    const decimal = 'decimal' in convention ? convention.decimal : DECIMAL;
    const bare = cell.format === 'percent' && parts.find((part) => isBareRate(part, decimal));
    if (!bare) return;
    event.preventDefault();
    const inPerCent = parts.map((part) => (isBareRate(part, decimal) ? `${part}%` : part));
    ask(rateQuestion(bare, decimal, (is) => read((is ? inPerCent : parts).join(';'), decimal)));
  };

  const control = (described: Described): ReactNode => {
    if (field.type === 'flag')
      return (
        <input
          {...described}
          type="checkbox"
          checked={cell.value === true}
          onChange={(event) => set(event.target.checked)}
        />
      );
    if (options && cell.format === 'text') {
      return (
        <Select
          {...described}
          value={cell.value as string | undefined}
          options={options}
          blank={field.optional && field.fallback === undefined ? '–' : undefined}
          onChoose={set}
        />
      );
    }
    if (field.widget === 'prose')
      return (
        <TextEntry {...described} prose value={String(value ?? '')} onCommit={(typed) => set(typed || undefined)} />
      );
    const text =
      cell.format === 'text' || field.widget === 'year'
        ? exactText(cell)
        : grouped(exactText(cell), field).replace(field.type === 'number' ? '%' : /^none$/, '');
    return (
      <TextEntry
        {...described}
        type={field.widget === 'date' ? 'date' : 'text'}
        className={cell.format === 'text' ? undefined : 'figure'}
        value={text}
        onCommit={read}
        onPaste={onPaste}
      />
    );
  };
  const help = field.type === 'numbers' ? `${field.help} Separate by semicolons.` : field.help;
  const aside = field.links && (
    <LinkButton offers={offersOf(field, path)} label={linkLabel(field)} name={field.title} />
  );
  return (
    <Labelled
      label={field.title}
      unit={unitOf(editor, field)}
      help={help && worded(help)}
      error={error && about(field.title, error)}
      aside={aside}
      tone={exampleTone(editor, path)}
      wide={field.widget === 'prose' || field.links !== undefined}
    >
      {(described) => (
        <>
          {control(described)}
          {question && <PasteDialog question={question} onClose={() => ask(undefined)} />}
          {linked && <LinkNote linked={linked} />}
        </>
      )}
    </Labelled>
  );
}
