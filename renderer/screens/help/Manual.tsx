import { marked } from 'marked';
import { type MouseEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { anchorOf } from './places.ts';

const fileOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const byFile = (found: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(found).map(([path, own]) => [fileOf(path), own]));

const PAGES = byFile(import.meta.glob<string>('../../../docs/*.md', { query: '?raw', import: 'default', eager: true }));
const PICTURES = byFile(
  import.meta.glob<string>('../../../docs/*.png', { query: '?url', import: 'default', eager: true }),
);
const LISTED = {
  'guide.md': 'Guide',
  'methods.md': 'Methods',
  'validation.md': 'Validation',
  'limits.md': 'Limits',
  'workspace.md': 'Workspaces',
  'command-line.md': 'Command line',
};

/** The pages are the product's own, so their markup is trusted. A link to anything else becomes plain text. */
function htmlOf(page: string): string {
  const parsed = new DOMParser().parseFromString(
    marked.parse(PAGES.get(page) ?? '', { async: false }),
    'text/html',
  ).body;
  for (const heading of parsed.querySelectorAll('h1, h2, h3'))
    heading.setAttribute('data-anchor', anchorOf(heading.textContent));
  for (const picture of parsed.querySelectorAll('img'))
    picture.src = PICTURES.get(picture.getAttribute('src') ?? '') ?? '';
  for (const link of parsed.querySelectorAll('a'))
    if (!PAGES.has(link.getAttribute('href')?.split('#')[0] || page)) link.replaceWith(...link.childNodes);
  return parsed.innerHTML;
}

/** The manual, over the screen that it explains. */
export default function Manual({ place, onClose }: { place: string; onClose(): void }): ReactNode {
  const [[page, anchor], show] = useState(place.split('#'));
  const html = useMemo(() => ({ __html: htmlOf(page) }), [page]);
  const article = useRef<HTMLElement>(null);
  // A frame later, since the dialog is not yet open.
  useEffect(() => {
    const frame = requestAnimationFrame(() =>
      article.current?.querySelector(anchor ? `[data-anchor="${anchor}"]` : 'h1')?.scrollIntoView(),
    );
    return () => cancelAnimationFrame(frame);
  }, [page, anchor]);
  const follow = (event: MouseEvent): void => {
    const [to, heading] = (event.target as Element).closest('a')?.getAttribute('href')?.split('#') ?? [];
    if (to === undefined) return;
    event.preventDefault();
    show([to || page, heading]);
  };
  return (
    <Dialog title="Help" wide forgetful onClose={onClose}>
      <div className="sides" role="group" aria-label="Pages of the manual">
        {Object.entries(LISTED).map(([file, title]) => (
          <button key={file} aria-pressed={file === page} onClick={() => show([file])}>
            {title}
          </button>
        ))}
      </div>
      <article
        ref={article}
        className="manual"
        aria-label="The manual"
        tabIndex={0}
        onClick={follow}
        dangerouslySetInnerHTML={html}
      />
    </Dialog>
  );
}
