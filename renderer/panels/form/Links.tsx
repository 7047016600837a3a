import { type ReactNode, useState } from 'react';
import { kindTitle } from '#engine/catalogue.ts';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { samePath, valueAt } from '#engine/foundation/documents/json.ts';
import { isBasis, type Link, type LinkOffer, type Overrides } from '#engine/foundation/inputs/links.ts';
import type { Scope } from '#engine/foundation/inputs/scope.ts';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { InputField, SelectField } from '#renderer/parts/controls/controls.tsx';
import { timeText } from '#renderer/parts/controls/locale.ts';
import { Alert, Empty } from '#renderer/parts/controls/messages.tsx';
import { matches } from '#renderer/parts/controls/search.ts';
import { call } from '#renderer/state/api.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { type Linked, useEditor } from './editor.ts';
import type { Edit } from './edits.ts';
import { withOverrides } from './overrides.ts';

const LISTED = 100;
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

const linkAt = (link: Link, path?: string): Link => (path ? { ...link, path } : link);

/** The offers that one stands for: itself, or those of its parts. */
function partsOf(offer: Offer): Offer[] {
  const parts = Object.entries(offer.parts ?? {}).map(([key, part]) => ({ ...offer, ...part, at: [...offer.at, key] }));
  return parts.length ? parts : [offer];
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
  const stocked = offers.findIndex(({ kind }) => items.some((item) => item.kind === kind && !item.archived));
  const [[chosen, choose], [search, setSearch], [error, setError]] = [
    useState(Math.max(0, stocked)),
    useState(''),
    useState<string>(),
  ];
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
    Promise.all(partsOf(offer).map(({ path }) => call('links.follow', { link: linkAt(link, path) }))).then(
      ([{ scope }]) => {
        onLink(offer, link, scope);
        onClose();
      },
      (failure: Error) =>
        setError(
          partsOf(offer).some(({ path }) => failure.message.endsWith(`has no ${path}`))
            ? `That ${live ? 'analysis' : 'run'} does not give ${offer.parts ? 'all of ' : ''}“${offer.title}”. Choose another, or another source.`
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
    // A currency that is there already may be a link, which setting it again would cut.
    const takesCurrency = !anyCurrency && valueAt(view, ['currency']) === undefined;
    edit(
      ...partsOf(offer).map((part): Edit => [part.at, withOverrides(linkAt(link, part.path), ownValues(part))]),
      ...(takesCurrency ? [[['currency'], scope?.currency] satisfies Edit] : []),
      ...replaces.map((key): Edit => [[...at.slice(0, -1), key], undefined]),
    );
  };
  return (
    <>
      {followable.length > 0 && (
        <button
          className="quiet"
          aria-label={`${LIVE} ${name}`}
          disabled={disabled}
          title={disabled ? 'Select one row first' : undefined}
          onClick={() => setOpen('live')}
        >
          {LIVE}
        </button>
      )}
      <button
        className="quiet"
        aria-label={`${label} ${name}`}
        disabled={disabled}
        title={disabled ? 'Select one row first' : undefined}
        onClick={() => setOpen('given')}
      >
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

export function useLinkAt(path: Path): Linked | undefined {
  return useEditor().links.find((linked) => samePath(linked.path, path));
}
