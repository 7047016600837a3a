import { type ReactNode, use, useState } from 'react';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { listOf, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { shapeOf } from '#engine/foundation/triangle/shape.ts';
import { Select } from '#renderer/parts/controls/controls.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { TextEntry } from '#renderer/parts/controls/TextEntry.tsx';
import { type Entry, exactText, parseEntry } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import { ClosesContext } from '#renderer/state/closes.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { href } from '#renderer/state/route.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';

type Edit = (path: Path, value: unknown) => void;

const CESSIONS = { share: 'A share', ratios: 'Ratios by origin', review: 'Its own review' };

function cessionOf(ceded: unknown): keyof typeof CESSIONS | undefined {
  if (ceded === undefined) return undefined;
  return valueAt(ceded, ['ratios']) ? 'ratios' : valueAt(ceded, ['share']) === undefined ? 'review' : 'share';
}

function RatiosDialog({ line, edit, onClose }: { line: unknown; edit: Edit; onClose(): void }): ReactNode {
  const fromItem = Number(valueAt(line, ['gross', 'fromItem']));
  const { answer } = useAnswer('links.follow', fromItem ? { link: { fromItem, path: 'triangle' } } : undefined);
  const triangle = answer?.value ?? valueAt(line, ['gross', 'triangle']);
  const labels = triangle ? shapeOf(triangle as Triangle).labels : [];
  const given = listOf(valueAt(line, ['ceded', 'ratios'])) as { origin: string; ratio: Entry }[];
  const ratios = labels.map((label) => given.find(({ origin }) => origin === label)?.ratio);
  return (
    <Dialog title={`Ceded ratios of ${String(valueAt(line, ['name']))}`} onClose={onClose}>
      <p className="help">The part of each origin’s gross amounts that is ceded.</p>
      <DataGrid
        label="Ceded ratios"
        rowCount={labels.length}
        side={{ heading: 'Origin', width: 90, text: (row) => labels[row] }}
        columns={[{ heading: 'Ceded ratio', width: 120 }]}
        cell={(row, column) => ({
          value: ratios[row],
          format: 'percent',
          readOnly: column > 0 || row >= labels.length,
        })}
        onEdit={(changes) => {
          const next = changes.reduce((all, { row, value }) => all.with(row, value), ratios);
          edit(
            ['ceded', 'ratios'],
            labels.flatMap((origin, i) => (next[i] === undefined ? [] : { origin, ratio: next[i] })),
          );
        }}
      />
    </Dialog>
  );
}

function LineTerms({ line, reviews, edit }: { line: unknown; reviews: Record<string, string>; edit: Edit }): ReactNode {
  const { company } = use(ClosesContext);
  const [editing, setEditing] = useState(false);
  const name = String(valueAt(line, ['name']));
  const currency = String(
    valueAt(line, ['currency']) ?? company?.lines?.find((own) => own.name === name)?.currency ?? '',
  );
  const cession = cessionOf(valueAt(line, ['ceded']));
  const entry = (label: string, path: Path, format: 'number' | 'percent', blank?: number): ReactNode => (
    <TextEntry
      aria-label={`${label} of ${name}`}
      size={9}
      value={exactText({ value: valueAt(line, path) as Entry, format })}
      onCommit={(text) => edit(path, parseEntry(text, { format }) ?? blank)}
    />
  );
  const starts = { share: { share: 0 }, ratios: { ratios: [] }, review: {} };
  return (
    <tr>
      <td className="words">{name}</td>
      <td className="words">{currency || company?.currency}</td>
      <td>
        {((currency && currency !== company?.currency) || valueAt(line, ['rate']) !== undefined) &&
          entry('Rate', ['rate'], 'number')}
      </td>
      <td className="words">
        <Select
          aria-label={`Ceded of ${name}`}
          blank="Nothing"
          value={cession}
          options={CESSIONS}
          onChoose={(how) => edit(['ceded'], how && starts[how])}
        />
      </td>
      <td className="words">
        {cession === 'share' && entry('Ceded share', ['ceded', 'share'], 'percent', 0)}
        {cession === 'ratios' && <button onClick={() => setEditing(true)}>Ratios…</button>}
        {cession === 'review' && (
          <Select
            aria-label={`Ceded review of ${name}`}
            value={valueAt(line, ['ceded', 'fromItem'])?.toString()}
            options={reviews}
            onChoose={(item) => edit(['ceded'], { fromItem: Number(item) })}
          />
        )}
        {editing && <RatiosDialog line={line} edit={edit} onClose={() => setEditing(false)} />}
      </td>
      <td>
        <button className="quiet" aria-label={`Remove ${name}`} onClick={() => edit([], undefined)}>
          Remove
        </button>
      </td>
    </tr>
  );
}

/** Each line's exchange rate and reinsurance at this close, and its curve. */
export default function TermsPanel({ draft: { value, change } }: { draft: Draft }): ReactNode {
  const [{ items }, { company }] = [useWorkspace(), use(ClosesContext)];
  const lines = listOf(valueAt(value, ['lines']));
  const optionsOf = (wanted: string): Record<string, string> =>
    Object.fromEntries(
      items.flatMap(({ kind, archived, item, name, folder }) =>
        kind === wanted && !archived ? [[item, folder ? `${name} (${folder})` : name]] : [],
      ),
    );
  const reviews = optionsOf('reserve');
  const setLines = (next: (all: unknown[]) => unknown[]): void =>
    change((current) => withValue(current, ['lines'], next(listOf(valueAt(current, ['lines'])))));
  const editOf =
    (l: number): Edit =>
    (path, entry) =>
      setLines((all) => (path.length ? all.with(l, withValue(all[l], path, entry)) : all.toSpliced(l, 1)));
  const addLine = (fromItem: number): void =>
    setLines((all) => [...all, { name: items.find(({ item }) => item === fromItem)?.name, gross: { fromItem } }]);
  return (
    <figure className="exhibit broad">
      <table aria-label="Rates and reinsurance" className="worksheet">
        <thead>
          <tr>
            <th scope="col" className="words">
              Line
            </th>
            <th scope="col" className="words">
              Currency
            </th>
            <th scope="col">Rate{company?.currency && ` to ${company.currency}`}</th>
            <th scope="col" className="words" colSpan={3}>
              Ceded
            </th>
          </tr>
        </thead>
        <tbody>
          {lines.map((line, l) => (
            <LineTerms key={`${l} ${String(valueAt(line, ['name']))}`} line={line} reviews={reviews} edit={editOf(l)} />
          ))}
        </tbody>
      </table>
      <p className="row wrap">
        <Select
          aria-label="Add a line"
          blank="Add a line from a review…"
          value={undefined}
          options={reviews}
          onChoose={(item) => item && addLine(Number(item))}
        />
        <Select
          aria-label="Curve"
          blank="No curve"
          value={valueAt(value, ['spotRates', 'fromItem'])?.toString()}
          options={optionsOf('curve')}
          onChoose={(item) =>
            change((current) =>
              withValue(current, ['spotRates'], item && { fromItem: Number(item), path: 'spotRates' }),
            )
          }
        />
        {company && <a href={href('item', company.item)}>Currencies and segments are the company’s</a>}
      </p>
    </figure>
  );
}
