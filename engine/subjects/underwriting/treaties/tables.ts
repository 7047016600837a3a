import { amountText } from '#engine/foundation/exhibits/format.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import type { Cover } from '../claims/claim-bands.ts';
import { quantileTable, type QuantileTable } from '../claims/compound.ts';
import { severityOf } from '../claims/distributions.ts';
import { type Piece, piecewise } from '../claims/piecewise.ts';
import type { Severity } from '../claims/severity.ts';
import type { Counted, CountedLine } from '../lines/line.ts';
import { cededClaim, type Placed, retainedClaim } from './claim-parts.ts';
import type { Treaty } from './schema.ts';

/** At 49 kB each. */
const KEPT = 256;
/** For a lognormal claim on one core; see docs/speed.md. */
const TABLES_A_SECOND = 70;
const WORTH_PROGRESS = TABLES_A_SECOND;
const WORTH_NOTICE = 15 * TABLES_A_SECOND;

const layerKey = ({ retention, limit }: Cover): string => `layer ${retention} ${limit}`;
const towerKey = (layers: readonly Placed[]): string =>
  `net ${layers.map(({ retention, limit, share }) => [retention, limit, share]).join(' ')}`;

/** The tables that one line's treaties need: to price each layer with aggregate terms, or else to check the tower or price a stop loss on it. */
function keysOf(treaties: readonly Treaty[], withChecks: boolean): string[] {
  const layers = treaties
    .filter((treaty) => treaty.type === 'excess-of-loss')
    .map(({ limit = Infinity, share = 1, ...terms }) => ({ ...terms, limit, share }));
  const aggregated = layers.filter(
    (layer) => layer.reinstatements || layer.aggregateDeductible || layer.aggregateLimit,
  );
  const netIsRead = !aggregated.length && (withChecks || treaties.some(({ type }) => type === 'stop-loss'));
  return netIsRead ? [towerKey(layers)] : aggregated.map(layerKey);
}

/** A job's FFT tables of annual claims. They are most of a large portfolio's work, so equal ones are built once. */
export class Tables {
  private readonly built = new Map<string, QuantileTable>();
  private readonly models = new Map<string, number>();
  private readonly lines = new WeakMap<Counted, number>();
  private step?: () => void;

  /** Tells the runner of the work ahead. */
  announce(lines: CountedLine[], strategies: { treaties: Treaty[] }[], withChecks: boolean, runner: Runner): void {
    const keys = lines.flatMap((line) => {
      const own = strategies.map(({ treaties }) => treaties.filter((treaty) => treaty.line === line.name));
      const parts = [towerKey([]), ...own.flatMap((treaties) => keysOf(treaties, withChecks))];
      return parts.map((part) => this.keyOf(line, part));
    });
    const count = new Set(keys).size;
    if (count >= WORTH_PROGRESS) this.step = runner.preparation(count);
    if (count >= WORTH_NOTICE)
      runner.notice(
        `This portfolio needs ${amountText(count)} distributions by FFT, which take roughly ${Math.round(count / TABLES_A_SECOND)} s whatever the number of simulations. Fewer distinct layers take less.`,
      );
  }

  /** With no layers, the gross claims. */
  retained(line: Counted, layers: readonly Placed[]): QuantileTable {
    return this.table(line, towerKey(layers), (claim) => retainedClaim(claim, layers));
  }

  ceded(line: CountedLine, cover: Cover): QuantileTable {
    return this.table(line, layerKey(cover), (claim) => cededClaim(claim, cover));
  }

  inPieces(claims: Counted, pieces: readonly Piece[]): QuantileTable {
    return this.table(claims, JSON.stringify(pieces), (claim) => piecewise(claim, pieces));
  }

  /** Lines with the same claims share a number, since an empirical severity is too long for every key. */
  private keyOf(line: Counted, part: string): string {
    if (!this.lines.has(line)) {
      const model = JSON.stringify([line.frequency, line.severity]);
      if (!this.models.has(model)) this.models.set(model, this.models.size);
      this.lines.set(line, this.models.get(model) ?? 0);
    }
    return `${this.lines.get(line)} ${part}`;
  }

  private table(line: Counted, part: string, partOf: (claim: Severity) => Severity): QuantileTable {
    const key = this.keyOf(line, part);
    const known = this.built.get(key);
    if (known) return known;
    const table = quantileTable(line.frequency, partOf(severityOf(line.severity)));
    if (this.built.size === KEPT) this.built.delete([...this.built.keys()][0]);
    this.built.set(key, table);
    this.step?.();
    return table;
  }
}
