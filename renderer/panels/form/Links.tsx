import { type ReactNode, useState } from 'react';
import { kindTitle } from '#engine/catalogue.ts';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { samePath, valueAt } from '#engine/foundation/documents/json.ts';
import { fieldsAlong, placeOf } from '#engine/foundation/inputs/field.ts';
import { isBasis, type Link, type LinkOffer, overridePath, type Overrides } from '#engine/foundation/inputs/links.ts';
import type { Scope } from '#engine/foundation/inputs/scope.ts';
import { InputField, SelectField } from '#renderer/parts/controls/controls.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { timeText } from '#renderer/parts/controls/locale.ts';
import { Alert, Empty } from '#renderer/parts/controls/messages.tsx';
import { matches } from '#renderer/parts/controls/search.ts';
import { call } from '#renderer/state/api.ts';
import { href } from '#renderer/state/route.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { type Linked, useEditor } from './editor.ts';
import type { Edit } from './edits.ts';
import { withOverrides } from './overrides.ts';

const LISTED = 100;
const NAMED = 4;
const LIVE = 'From an analysis…';

export interface Offer extends LinkOffer {
  /** The field that it would fill. */
  at: Path;
  title: string;
}

/** A run's figure can be followed in its analysis instead. A prior cannot, since it must stay as it was booked. */
const canFollow = ({ from, path }: LinkOffer): boolean => from === 'run' && !isBasis(path) && path !== 'input';

function offerTitle({ from, kind, label, title }: Offer, several: boolean, live: boolean): string {
  const source = from === 'run' ? kindTitle(kind) + (live ? '' : ' run') : `Stored ${kindTitle(kind).toLowerCase()}`;
  return `${several ? `${title}: ` : ''}${source}${label ? ` (${label})` : ''}`;
}

function LinkDialog({
  offers,
  live,
  onLink,
  onClose,
}: {
  offers: Offer[];
  /** The link is to follow an analysis, not to pin one of its runs. */
  live: boolean;
  onLink(offer: Offer, link: Link, scope?: Scope): void;
  onClose(): void;
}): ReactNode {
  const { items } = useWorkspace();
  const [[chosen, choose], [search, setSearch], [error, setError]] = [useState(0), useState(''), useState<string>()];
  const offer = offers[chosen];
  const [isRun, own] = [offer.from === 'run' && !live, useEditor().item];
  const { answer: runs = [] } = useAnswer(
    'runs.find',
    isRun ? { kind: offer.kind, text: search, limit: LISTED } : undefined,
  );
  const candidates: { link: Link; name: string; detail: string }[] = isRun
    ? runs.map(({ id, name, time }) => ({
        link: { fromRun: id, path: offer.path ?? 'result' },
        name: `Run ${id}: ${name}`,
        detail: timeText(time),
      }))
    : items
        .filter(
          ({ item, kind, archived, name, folder }) =>
            kind === offer.kind && item !== own && !archived && matches(search, name, folder),
        )
        .slice(0, LISTED)
        .map(({ item, name, folder }) => ({ link: { fromItem: item, path: offer.path }, name, detail: folder }));
  const take = (link: Link): Promise<void> =>
    call('links.follow', { link }).then(
      ({ scope }) => {
        onLink(offer, link, scope);
        onClose();
      },
      (failure: Error) =>
        setError(
          failure.message.endsWith(`has no ${offer.path}`)
            ? `That ${live ? 'analysis' : 'run'} does not give “${offer.title}”. Choose another, or another source.`
            : failure.message,
        ),
    );
  const several = new Set(offers.map(({ title }) => title)).size > 1;
  return (
    <Dialog
      title={several ? `Take a figure from ${live ? 'an analysis' : 'a run'}` : `Choose: ${offer.title}`}
      onClose={onClose}
    >
      {offers.length > 1 && (
        <SelectField
          label="Source"
          value={String(chosen)}
          options={Object.fromEntries(offers.map((each, k) => [k, offerTitle(each, several, live)]))}
          onChoose={(k) => choose(Number(k))}
        />
      )}
      {canFollow(offer) && (
        <p className="help">
          {live ? 'The figure follows the analysis as it changes.' : 'The figure stays as that run gave it.'}
        </p>
      )}
      <InputField label="Search" type="search" value={search} onChange={setSearch} />
      {error && <Alert>{error}</Alert>}
      <ul className="choices">
        {candidates.map(({ link, name, detail }) => (
          <li key={JSON.stringify(link)}>
            <button onClick={() => take(link)}>
              {name} <small>{detail}</small>
            </button>
          </li>
        ))}
      </ul>
      {candidates.length === 0 && (
        <Empty>
          {isRun
            ? `No run matches. Store a run of a ${kindTitle(offer.kind).toLowerCase()} first.`
            : 'Nothing matches. Import or create one first.'}
        </Empty>
      )}
    </Dialog>
  );
}

export function LinkButton({
  offers,
  label,
  name,
  disabled,
}: {
  offers: Offer[];
  label: string;
  name: string;
  disabled?: boolean;
}): ReactNode {
  const { edit, view } = useEditor();
  const [open, setOpen] = useState<'live' | 'given'>();
  const followable = offers.filter(canFollow);
  const ownValues = ({ at, keeps = [] }: Offer): Overrides =>
    Object.fromEntries(keeps.map((key) => [key, valueAt(view, [...at, key])]).filter(([, own]) => own !== undefined));
  const onLink = (offer: Offer, link: Link, scope?: Scope): void => {
    const { at, replaces = [], anyCurrency } = offer;
    edit(
      [at, withOverrides(link, ownValues(offer))],
      [['currency'], valueAt(view, ['currency']) ?? (anyCurrency ? undefined : scope?.currency)],
      ...replaces.map((key): Edit => [[...at.slice(0, -1), key], undefined]),
    );
  };
  return (
    <>
      {followable.length > 0 && (
        <button className="quiet" aria-label={`${LIVE} ${name}`} disabled={disabled} onClick={() => setOpen('live')}>
          {LIVE}
        </button>
      )}
      <button className="quiet" aria-label={`${label} ${name}`} disabled={disabled} onClick={() => setOpen('given')}>
        {label}
      </button>
      {open && (
        <LinkDialog
          offers={open === 'live' ? followable : offers}
          live={open === 'live'}
          onLink={onLink}
          onClose={() => setOpen(undefined)}
        />
      )}
    </>
  );
}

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

/** Says where a value comes from, and when a newer run exists. */
export function LinkNote({ linked, prefix = 'From' }: { linked: Linked; prefix?: string }): ReactNode {
  const { edit } = useEditor();
  const { path, link, label, newer, error, value, pin, behind } = linked;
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
      {link.with && <OverridesNote linked={linked} />}
      {newer && 'fromRun' in newer && (
        <span className="badge attention">
          A newer run exists{' '}
          <button className="quiet" onClick={() => edit([path, withOverrides(newer, link.with)])}>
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
          onClick={() => edit([path, withOverrides(live, link.with)])}
        >
          Follow its analysis
        </button>
      )}
      <button
        className="quiet"
        title="Keep the figures, and stop following their source"
        onClick={() => edit([path, value])}
      >
        Unlink
      </button>
    </p>
  );
}

export function useLinkAt(path: Path): Linked | undefined {
  return useEditor().links.find((linked) => samePath(linked.path, path));
}
