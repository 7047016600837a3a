import { type ReactNode, useId, useState } from 'react';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import { messageOf, type Path } from '#engine/foundation/documents/input-error.ts';
import { isObject, listOf, startsWith, valueAt } from '#engine/foundation/documents/json.ts';
import { childrenOf, type Field, startingValue } from '#engine/foundation/inputs/field.ts';
import { parseSlip } from '#engine/subjects/underwriting/treaties/parse-slip.ts';
import { type Treaty, treatySchema } from '#engine/subjects/underwriting/treaties/schema.ts';
import { stageOf } from '#engine/subjects/underwriting/treaties/stage-of.ts';
import { slipText } from '#engine/subjects/underwriting/treaties/slip.ts';
import { useOpening } from '#renderer/parts/controls/Drawer.tsx';
import { DECIMAL } from '#renderer/parts/controls/locale.ts';
import { Picker } from '#renderer/parts/controls/Picker.tsx';
import { TextEntry } from '#renderer/parts/controls/TextEntry.tsx';
import { parseEntry } from '#renderer/parts/grid/cells.ts';
import { namesFor, exampleTone, useEditor } from './editor.ts';
import { FieldBlock, type FieldProps } from './FieldBlock.tsx';
import { Tower } from './Tower.tsx';

/** The fields that have their own controls in a treaty's row, and are no part of its slip. */
const BESIDE = ['line', 'lines', 'stage'];

const WORDINGS = [
  '750k xs 250k, 2 reinstatements at 100%, premium 90k',
  'unlimited xs 1m, 95% placed, AAD 500k, AAL 3m, loading 30%',
  '4m xs 1m, indexed at 4% for 3 years, franchise 10%, loading 0.2 sd',
  '20m xs 5m per event, 1 free reinstatement, premium 1.2m',
  'cede 30%, commission 22%, profit commission 20% after 10% expenses',
  'cede 30%, commission 35% at 50% loss ratio to 20% at 75%',
  'stop loss 5m xs 40m, loading 50%',
];

/** Draws some of the fields of a treaty. */
type Terms = (path: Path, only: string[]) => ReactNode;

interface EntryProps {
  label: string;
  value: string;
  placeholder: string;
  onTreaty(treaty: Treaty): void;
}

function SlipEntry({ label, value, placeholder, onTreaty }: EntryProps): ReactNode {
  const currency = valueAt(useEditor().view, ['currency']);
  const [[fault, setFault], id] = [useState<string>(), useId()];
  const read = (text: string): Treaty => parseSlip(text, DECIMAL, typeof currency === 'string' ? currency : undefined);
  const check = (text: string): string | undefined => {
    try {
      return text.trim() === value ? undefined : void read(text);
    } catch (error) {
      return messageOf(error);
    }
  };
  return (
    <div className="wording">
      <TextEntry
        wraps
        spellCheck={false}
        aria-label={label}
        aria-invalid={fault ? true : undefined}
        aria-describedby={fault && id}
        placeholder={placeholder}
        value={value}
        check={check}
        onFault={setFault}
        onCommit={(text) => text.trim() !== value && onTreaty(read(text))}
      />
      {fault && (
        <p id={id} className="fault" role="status">
          {fault}
        </p>
      )}
    </div>
  );
}

/** Undefined while a term is missing or out of range, since a slip would then leave something out. */
function wordingOf(treaty: unknown): string | undefined {
  const terms = Object.entries(isObject(treaty) ? treaty : {}).filter(([key]) => !BESIDE.includes(key));
  const { data } = treatySchema.safeParse(Object.fromEntries(terms));
  return data && slipText(data, DECIMAL);
}

const linesOffered = (row: Field): Field =>
  childrenOf(row, undefined, true).find(([key]) => key === 'line')?.[1] ?? row;

function SlipRow({ field, path, terms }: FieldProps & { terms: Terms }): ReactNode {
  const editor = useEditor();
  const treaty = valueAt(editor.view, path);
  const [line, lines, stage] = BESIDE.map((key) => valueAt(treaty, [key]));
  const [row, wording] = [Number(path.at(-1)), wordingOf(treaty)];
  const name = `Treaty ${row + 1}`;
  const [open, toggle] = useOpening(wording === undefined, false);
  const issues = editor.issues.filter((issue) => startsWith(issue.path, path));
  const isAt = (key: string): boolean => issues.some((issue) => String(issue.path[path.length]).startsWith(key));
  const type = valueAt(treaty, ['type']) as Treaty['type'];
  const keys = childrenOf(field, treaty).map(([key]) => key);
  const cover = (names: string[]): void =>
    editor.edit(
      [[...path, 'line'], names.length === 1 ? names[0] : undefined],
      [[...path, 'lines'], names.length > 1 ? names : undefined],
    );
  // An open row has these under its fields.
  const unseen = issues.filter(
    ({ path: at }) => !open || at.length === path.length || BESIDE.includes(String(at[path.length])),
  );
  return (
    <div className={`slip ${exampleTone(editor, path) ?? ''}`} role="group" aria-label={name}>
      <Picker
        label={`Lines of ${name}`}
        options={namesFor(editor, linesOffered(field))}
        chosen={[...(line === undefined ? [] : [line]), ...listOf(lines)].map(String)}
        blank={type === 'per-event' ? 'All lines' : 'Choose…'}
        invalid={isAt('line')}
        onChoose={cover}
      />
      <SlipEntry
        label={`Slip of ${name}`}
        value={wording ?? ''}
        placeholder="Complete its terms, or type a slip"
        onTreaty={(typed) => editor.edit([path, JSON.parse(JSON.stringify({ ...typed, line, lines, stage }))])}
      />
      <TextEntry
        className="figure"
        aria-label={`Stage of ${name}`}
        aria-invalid={isAt('stage') || undefined}
        placeholder={String(stageOf({ type }) ?? '')}
        value={String(stage ?? '')}
        onCommit={(text) => editor.edit([[...path, 'stage'], parseEntry(text, { format: 'count' })])}
      />
      <button
        className="quiet disclosure"
        aria-label={`Terms of ${name}`}
        title="Every term, as a field"
        aria-expanded={open}
        onClick={toggle}
      />
      <button
        className="quiet"
        aria-label={`Remove ${name}`}
        title="Remove"
        onClick={() => editor.removeRows(path.slice(0, -1), [row])}
      >
        ×
      </button>
      {unseen.map(({ path: at, message }) => (
        <p key={at.join() + message} className="fault">
          {at.length > path.length
            ? `${placeOf(field, treaty, at.slice(path.length))}: ${message}`
            : message[0].toUpperCase() + message.slice(1)}
        </p>
      ))}
      {open && (
        <div className="terms">
          {terms(
            path,
            keys.filter((key) => !BESIDE.includes(key)),
          )}
        </div>
      )}
    </div>
  );
}

/** A programme: each treaty is a row, with its lines, its terms as a slip, and its stage. */
export function Slips({ field, path, terms }: FieldProps<'rows'> & { terms: Terms }): ReactNode {
  const editor = useEditor();
  const [helping, setHelping] = useState(false);
  const treaties = listOf(valueAt(editor.view, path));
  const names = namesFor(editor, linesOffered(field.row));
  const add = (treaty: Treaty): void =>
    editor.edit([
      [...path, treaties.length],
      names.length === 1 && treaty.type !== 'per-event' ? { ...treaty, line: names[0] } : treaty,
    ]);
  const tools = (
    <>
      <button className="quiet" aria-expanded={helping} onClick={() => setHelping(!helping)}>
        Wordings
      </button>
      <button
        className="quiet"
        aria-label={`Add treaty to ${field.title}`}
        onClick={() => add(startingValue(field.row) as Treaty)}
      >
        Add treaty
      </button>
    </>
  );
  const currency = valueAt(editor.view, ['currency']);
  return (
    <FieldBlock field={field} path={path} tools={tools}>
      {treaties.length > 0 && (
        <div className="slip headings" aria-hidden>
          <span>Lines</span>
          <span>Slip{typeof currency === 'string' && ` (${currency})`}</span>
          <span>Stage</span>
        </div>
      )}
      <div className="slips">
        {treaties.map((_, k) => (
          <SlipRow key={k} field={field.row} path={[...path, k]} terms={terms} />
        ))}
        <SlipEntry
          label="New treaty"
          value=""
          placeholder="Type a treaty: 750k xs 250k, loading 30%, or cede 30%"
          onTreaty={add}
        />
      </div>
      {helping && (
        <ul className="help">
          {WORDINGS.map((text) => (
            <li key={text}>{slipText(parseSlip(text), DECIMAL)}</li>
          ))}
        </ul>
      )}
      <Tower treaties={treaties} />
    </FieldBlock>
  );
}
