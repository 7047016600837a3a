import {
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useRef,
  useState,
} from 'react';
import { clamp } from '#engine/foundation/numerics/arrays.ts';

const [NARROWEST, WIDEST] = [20, 80];

interface Props {
  labels?: [string, string];
  /** The left pane's share, in per cent. */
  share?: number;
  /** Stands for the right pane while that lies below the window. */
  summary?: string;
  /** When it comes true, the right pane is brought into view. */
  reveals?: boolean;
  children: [ReactNode, ReactNode];
}

/** Inputs beside results, or above them in a narrow window. The divider moves by dragging or by the arrow keys. */
export function Split({
  labels = ['Inputs', 'Results'],
  share: initial = 46,
  summary,
  reveals,
  children: [left, right],
}: Props): ReactNode {
  // Until it is moved, the style sheet widens a pane that holds a broad grid.
  const [moved, setShare] = useState<number>();
  const share = moved ?? initial;
  const frame = useRef<HTMLDivElement>(null);
  const jumpTo = (pane: number): void => frame.current?.querySelectorAll(':scope > .pane')[pane].scrollIntoView();
  useEffect(() => void (reveals && jumpTo(1)), [reveals]);
  const moveTo = (x: number, by = 0): void => {
    const box = frame.current?.getBoundingClientRect();
    if (box) setShare(clamp((100 * (x - box.left)) / box.width + by, NARROWEST, WIDEST));
  };
  const drag = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId)) moveTo(clientX);
  };
  const nudge = ({ currentTarget, key }: KeyboardEvent): void => {
    const by = { ArrowLeft: -10, ArrowRight: 10 }[key];
    if (by) moveTo(currentTarget.getBoundingClientRect().left, by);
  };
  return (
    <div ref={frame} className={moved ? 'split moved' : 'split'} style={{ '--share': `${share}%` } as CSSProperties}>
      <section className="pane" aria-label={labels[0]} tabIndex={0}>
        {left}
      </section>
      <div
        className="divider"
        role="separator"
        aria-label="Width of the panes"
        aria-orientation="vertical"
        aria-valuenow={Math.round(share)}
        tabIndex={0}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
        onKeyDown={nudge}
      />
      <div className="sizes">
        <button
          aria-label={`Widen: ${labels[1]}`}
          title={`Widen: ${labels[1]}`}
          onClick={() => setShare(share > initial ? undefined : NARROWEST)}
        >
          ‹
        </button>
        <button
          aria-label={`Widen: ${labels[0]}`}
          title={`Widen: ${labels[0]}`}
          onClick={() => setShare(share < initial ? undefined : WIDEST)}
        >
          ›
        </button>
      </div>
      <section className="pane results" aria-label={labels[1]} tabIndex={0}>
        {right}
      </section>
      <div className="jumps">
        <button className="quiet" onClick={() => jumpTo(0)}>
          ↑ {labels[0]}
        </button>
        <button className="quiet" onClick={() => jumpTo(1)}>
          ↓ {labels[1]}
        </button>
        {summary}
      </div>
    </div>
  );
}
