import { type ReactNode, useState } from 'react';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import type { Field } from '#engine/foundation/inputs/field.ts';
import { worded } from '#renderer/parts/controls/locale.ts';
import { Block } from '#renderer/parts/controls/Block.tsx';
import { TableImport } from '../import/TableImport.tsx';
import { errorAt, namesFor, useEditor } from './editor.ts';
import { LinkNote } from './LinkNote.tsx';
import { LinkButton, type Offer, useLinkAt } from './Links.tsx';

export interface FieldProps<Type extends Field['type'] = Field['type']> {
  field: Field & { type: Type };
  path: Path;
}

export function offersOf(field: Field, at: Path): Offer[] {
  return (field.links ?? []).map((offer) => ({ ...offer, at, title: field.title }));
}

export function linkLabel({ links = [], widget }: Field): string {
  return widget || links[0]?.from === 'item' ? 'Choose…' : 'From a run…';
}

/** A titled part of a form, with its help, its source, its own error and its tools. */
export function FieldBlock({
  field,
  path,
  tools,
  children,
}: FieldProps & { tools?: ReactNode; children?: ReactNode }): ReactNode {
  const editor = useEditor();
  const linked = useLinkAt(path);
  const [importing, setImporting] = useState(false);
  const isOpaque = field.widget === 'triangle' || field.widget === 'portfolio' || field.widget === 'segments';
  const error = errorAt(editor, path, isOpaque);
  const importable = ['rows', 'numbers', 'matrix'].includes(field.type) && !field.widget;
  const isCurve = path.at(-1) === 'spotRates';
  const allTools = (
    <>
      {field.links && <LinkButton offers={offersOf(field, path)} label={linkLabel(field)} name={field.title} />}
      {tools}
      {importable && (
        <button className="quiet" aria-label={`Import… ${field.title}`} onClick={() => setImporting(true)}>
          Import…
        </button>
      )}
    </>
  );
  return (
    <Block title={field.title} tools={allTools} grouped>
      {field.help && <p className="help">{worded(field.help)}</p>}
      {linked && <LinkNote linked={linked} />}
      {error && <p className="fault">{worded(error[0].toUpperCase() + error.slice(1))}</p>}
      {children}
      {importing && (
        <TableImport
          target={isCurve ? { as: 'curve' } : { as: 'table', field, names: namesFor(editor, field) }}
          title={field.title}
          onValue={(value) => editor.edit([path, isCurve ? valueAt(value, ['spotRates']) : value])}
          onClose={() => setImporting(false)}
        />
      )}
    </Block>
  );
}
