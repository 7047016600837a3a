import type { ReactNode } from 'react';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { fieldsAlong } from '#engine/foundation/inputs/field.ts';
import { overridePath } from '#engine/foundation/inputs/links.ts';
import { href } from '#renderer/state/route.ts';
import { type Linked, useEditor } from './editor.ts';
import type { Edit } from './edits.ts';
import { withOverrides } from './overrides.ts';

const NAMED = 4;

/** Names what was typed over the source's values. */
function OverridesNote({ linked: { path, link } }: { linked: Linked }): ReactNode {
  const { form, view, edit } = useEditor();
  const field = fieldsAlong(form, view, path)[path.length - 1] ?? form;
  const places = Object.keys(link.with ?? {}).map((key) => placeOf(field, valueAt(view, path), overridePath(key)));
  const more = places.length > NAMED ? ` and ${places.length - NAMED} more` : '';
  return (
    <>
      <span>
        with your own {field.type === 'numbers' && `${(field.position ?? 'entry').toLowerCase()} `}
        {places.slice(0, NAMED).join(', ') + more}
      </span>
      <button
        className="quiet"
        title="Take everything from the source"
        onClick={() => edit([path, withOverrides(link)])}
      >
        Drop yours
      </button>
    </>
  );
}

interface NoteProps {
  linked: Linked;
  /** Those of the same source and standing, which move with it. */
  others?: Linked[];
  prefix?: string;
}

/** Says where a value comes from, and when a newer run exists. */
export function LinkNote({ linked, others = [], prefix = 'From' }: NoteProps): ReactNode {
  const { edit } = useEditor();
  const { link, label, newer, error, pin, behind } = linked;
  const all = [linked, ...others];
  const editEach = (next: (own: Linked) => unknown): void => edit(...all.map((own): Edit => [own.path, next(own)]));
  const live = pin?.live;
  const to =
    'fromRun' in link ? href('run', link.fromRun) : 'fromItem' in link ? href('item', link.fromItem) : undefined;
  return (
    <p className="link-note">
      {error ? (
        <span className="fault">
          {label && `${prefix} ${label}: `}
          {error}
        </span>
      ) : (
        <span>
          {prefix} {to ? <a href={to}>{label ?? '…'}</a> : label}
        </span>
      )}
      {all.map((own) => own.link.with && <OverridesNote key={own.path.join()} linked={own} />)}
      {newer && 'fromRun' in newer && (
        <span className="badge attention">
          A newer run exists{' '}
          <button
            className="quiet"
            onClick={() => editEach((own) => withOverrides(own.newer ?? own.link, own.link.with))}
          >
            Use run {newer.fromRun}
          </button>
        </span>
      )}
      {(Boolean(behind?.length) || (pin?.outdated && !newer)) && (
        <span className="badge attention">{pin ? 'That run is out of date' : 'Out of date'}</span>
      )}
      {live && (
        <button
          className="quiet"
          title="Take the analysis as it is now, instead of this run"
          onClick={() => editEach((own) => withOverrides(own.pin?.live ?? own.link, own.link.with))}
        >
          Follow its analysis
        </button>
      )}
      <button
        className="quiet"
        title="Keep the figures, and stop following their source"
        onClick={() => editEach(({ value }) => value)}
      >
        Unlink
      </button>
    </p>
  );
}
