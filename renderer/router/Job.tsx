import { type ReactNode, use } from 'react';
import { figureText } from '#engine/foundation/exhibits/format.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { Select } from '#renderer/parts/controls/controls.tsx';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { TOPICS } from '#renderer/screens/home/topics.ts';
import { closeHolding, ClosesContext, useEdition } from '#renderer/state/closes.ts';
import type { Item } from '#renderer/state/drafts.ts';
import { go, href } from '#renderer/state/route.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';

/** The company's total, which follows every edit in a line's review. */
function Total({ item }: { item: number }): ReactNode {
  const { answer: figure } = useAnswer('close.total', { item }, useEdition());
  return (
    figure && (
      <output aria-label={figure.label} title={figure.label}>
        {figureText({ type: 'headline', figures: [figure] }, figure, LOCALE)}
      </output>
    )
  );
}

/** The steps of the quarter, under its valuation date. */
export function Job({ route }: { route: string[] }): ReactNode {
  const { closes = [], current, choose } = use(ClosesContext);
  const { items } = useWorkspace();
  const here = href(...route);
  const reserves = current ? href('item', current.item) : href('open');
  const step = (to: string, label: string): ReactNode => (
    <a key={to} href={to} aria-current={here === to ? 'page' : undefined}>
      {label}
    </a>
  );
  const switchTo = (item: number): void => {
    const part = Object.entries(TOPICS).find(
      ([, own]) => own.part && here === href('item', current?.parts[own.part.kind] ?? 0),
    );
    const next = part?.[1].part && closes.find((close) => close.item === item)?.parts[part[1].part.kind];
    const open = items.find((own) => here === href('item', own.item) && closeHolding(closes, own.folder));
    const isTwin = ({ kind, name, folder, archived }: Item): boolean =>
      kind === open?.kind && name === open.name && !archived && closeHolding(closes, folder)?.item === item;
    choose(item);
    if (here === reserves) go('item', item);
    else if (part) go(...(next ? ['item', next] : [part[0]]));
    else if (open) go('item', items.find(isTwin)?.item ?? item);
  };
  return (
    <div className="job">
      {current && (
        <Select
          aria-label="Valuation date of the close"
          value={`#${current.item}`}
          options={Object.fromEntries(
            closes.map(({ item, valuationDate, signed }) => [
              `#${item}`,
              dateText(valuationDate) + (signed ? ', signed' : ''),
            ]),
          )}
          onChoose={(key) => key && switchTo(Number(key.slice(1)))}
        />
      )}
      {step(href(''), 'Overview')}
      {step(href('data'), 'Data')}
      <div className="with-total">
        {step(reserves, 'Reserves')}
        {current && <Total key={current.item} item={current.item} />}
      </div>
      {Object.entries(TOPICS).map(([name, { title, part, isOfReserves }]) => {
        if (isOfReserves) return null;
        const item = part && current?.parts[part.kind];
        return step(item ? href('item', item) : href(name), title);
      })}
      {step(href('report'), 'Report')}
    </div>
  );
}
