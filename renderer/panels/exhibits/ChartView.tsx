import type { PlotDatum } from 'plotly.js';
import { type ReactNode, use, useEffect, useRef } from 'react';
import type { Chart } from '#engine/foundation/exhibits/exhibit.ts';
import { figureOf, legendRoom } from '#renderer/parts/chart/figure.ts';
import { saveFile } from '#renderer/state/api.ts';
import { DarkContext } from '#renderer/state/theme.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';
import { AddContext } from './Adding.tsx';

const plotly = async () => (await import('plotly.js-cartesian-dist-min')).default;

// Plotly 4 would otherwise offer to upload the chart.
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };
const HEIGHT = 270;
const IMAGE = { format: 'png', width: 900, height: 450, scale: 2 } as const;

async function saveImage(chart: Chart): Promise<void> {
  const { data, layout } = figureOf(chart, false, IMAGE.width);
  const paper = { ...layout, paper_bgcolor: '#fff', margin: { l: 20, r: 20, t: 30, b: 20 } };
  const url = await (await plotly()).toImage({ data, layout: paper }, IMAGE);
  saveFile(
    `${chart.title}.png`,
    new Blob([Uint8Array.from(atob(url.split(',')[1]), (byte) => byte.charCodeAt(0))], { type: 'image/png' }),
  );
}

export function ChartView({ chart, onPoint }: { chart: Chart; onPoint?(x: number): void }): ReactNode {
  const [element, dark, { attempt }] = [useRef<HTMLDivElement>(null), use(DarkContext), useWorkspace()];
  const add = use(AddContext);
  const offered = add && chart.series.flatMap(({ additions = [] }) => additions).find(Boolean);
  const onClick = ({ x, curveNumber, pointIndex }: PlotDatum): void => {
    // A band is drawn as two traces.
    const traced = chart.series.flatMap((own) => (own.mark === 'band' ? [own, own] : [own]));
    const addition = traced[curveNumber]?.additions?.[pointIndex];
    if (addition) add?.(addition);
    onPoint?.(Number(x));
  };
  const clicked = useRef(onClick);
  useEffect(() => void (clicked.current = onClick));

  const drawn = JSON.stringify(chart);
  useEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    let pending = 0;
    // Drawing waits for the frame that shows the new figures, and for the pane to stop moving.
    const observer = new ResizeObserver(() => {
      clearTimeout(pending);
      pending = window.setTimeout(async () => {
        const { data, layout } = figureOf(JSON.parse(drawn) as Chart, dark, target.clientWidth);
        const library = await plotly();
        if (!target.isConnected) return;
        const plot = await library.react(
          target,
          data,
          { ...layout, width: target.clientWidth, height: target.clientHeight },
          CONFIG,
        );
        plot.removeAllListeners('plotly_click');
        plot.on('plotly_click', ({ points }) => clicked.current(points[0]));
      }, 30);
    });
    observer.observe(target);
    return () => {
      observer.disconnect();
      clearTimeout(pending);
    };
  }, [drawn, dark, element]);

  useEffect(() => {
    const target = element.current;
    return () => void plotly().then((library) => target && library.purge(target));
  }, [element]);

  return (
    <figure className="exhibit chart">
      <figcaption>
        <h2>{chart.title}</h2>
        <button
          className="quiet"
          aria-label={`Save ${chart.title} as an image`}
          onClick={() => attempt(() => saveImage(chart))}
        >
          Save image
        </button>
      </figcaption>
      <div
        ref={element}
        className="plot"
        style={{ height: HEIGHT + legendRoom(chart) }}
        role="img"
        aria-label={`${chart.title}: ${chart.y.label}${chart.x.label && ` by ${chart.x.label}`}`}
      />
      {offered && <p className="help">Click a point to add it as a {offered.entry}.</p>}
      {chart.note && <p className="help">{chart.note}</p>}
    </figure>
  );
}
