import { accumulate, arrays } from '#engine/foundation/simulation/simulate.ts';
import type { Occurrences } from '../claims/occurrences.ts';
import type { Line } from '../lines/line.ts';
import { prepareCommission } from './commissions.ts';
import { NetOccurrences } from './occurrence-layers.ts';
import {
  cede,
  type GrossYears,
  hasAggregateTerms,
  type LayerOutcome,
  type Outcome,
  reinstatementCost,
} from './programme.ts';
import { type Inuring, isLayer, type LayerStep, type QuotaStep, type Step, type StepOutcome } from './steps.ts';

type Series = Float64Array;
type Net = Pick<Outcome<Series>, 'claims' | 'loss'>;

/** A chunk of gross years, as treaties of any kind need them. */
export interface BookYears {
  lines: GrossYears[];
  claims: Occurrences;
  events: Occurrences;
}

/** Takes gross years through inuring orders, one at a time. Every list of series in it is by line. */
export class InuringYears {
  private readonly lines: readonly Line[];
  private readonly gross: GrossYears[];
  private readonly claims: NetOccurrences;
  private readonly events: NetOccurrences;
  /** What the present stage sees. */
  private readonly subject: { claims: Series[]; premium: Series[] };
  /** What the earlier stages and the present one's earlier treaties have left. */
  private readonly premium: Series[];
  private readonly commission: Series[];
  private readonly recoveries: Series[];
  /** Over the present treaty's lines. */
  private readonly total: Record<'gross' | 'claims' | 'premium' | 'rate' | 'filled', Series>;
  private net: Net[] = [];
  private size = 0;

  constructor(lines: readonly Line[], years: BookYears, capacity: number) {
    const byLine = (): Series[] => arrays(lines.length, capacity);
    const [gross, claims, premium, rate, filled] = arrays(5, capacity);
    this.lines = lines;
    this.gross = years.lines;
    this.claims = new NetOccurrences(years.claims);
    this.events = new NetOccurrences(years.events);
    this.subject = { claims: byLine(), premium: byLine() };
    [this.premium, this.commission, this.recoveries] = [byLine(), byLine(), byLine()];
    this.total = { gross, claims, premium, rate, filled };
  }

  /** Fills the `net` of its lines, and the `outcomes` of its treaties. */
  apply({ members, stages, listsClaims }: Inuring, size: number, net: Net[], outcomes: StepOutcome<Series>[]): void {
    [this.net, this.size] = [net, size];
    const { claims, events, subject, premium, commission } = this;
    for (const { line } of members) {
      net[line].claims.set(this.gross[line].gross);
      premium[line].fill(this.lines[line].premium);
      commission[line].fill(0);
    }
    for (const list of [claims, events]) list.restart();
    let next = 0;
    stages.forEach((stage, s) => {
      const comesLater = (type: Step['type']): boolean =>
        stages
          .slice(s + 1)
          .flat()
          .some((step) => step.type === type);
      claims.beginStage(listsClaims && comesLater('excess-of-loss'));
      events.beginStage(comesLater('per-event'));
      for (const line of new Set(stage.flatMap(({ parts }) => parts.map((part) => part.line)))) {
        subject.claims[line].set(net[line].claims);
        subject.premium[line].set(premium[line]);
      }
      const kept = new Float64Array(this.lines.length).fill(1);
      for (const step of stage) {
        const { layer, parts } = outcomes[next++];
        if (!isLayer(step)) this.shareOut(step, parts, kept);
        else if (layer) this.cedeLayer(step, layer, parts);
      }
      for (const list of [claims, events]) list.endStage(kept);
    });
    for (const { line } of members)
      netLoss(net[line], this.gross[line].expenses, premium[line], commission[line], size);
  }

  /** One line's own series, or their sum in `into`. */
  private over({ parts }: Step, of: (line: number) => Series, into: Series): Series {
    if (parts.length === 1) return of(parts[0].line);
    into.fill(0);
    for (const { line } of parts) accumulate(into, of(line), this.size);
    return into;
  }

  private shareOut(step: QuotaStep, out: StepOutcome<Series>['parts'], kept: Float64Array): void {
    const { size, subject, total } = this;
    const { ceded, parts } = step;
    const gross = this.over(step, (line) => this.gross[line].gross, total.gross);
    const claims = this.over(step, (line) => subject.claims[line], total.claims);
    const premium = this.over(step, (line) => subject.premium[line], total.premium);
    const { rate } = total;
    if (step.commission.type === 'fixed') rate.fill(step.commission.rate);
    else {
      const rateOf = prepareCommission(
        step.commission,
        parts.map(({ line }) => this.lines[line]),
      );
      for (let year = 0; year < size; year++) rate[year] = rateOf(gross[year], claims[year], premium[year]);
    }
    parts.forEach(({ line }, k) => {
      kept[line] -= ceded;
      accumulate(this.net[line].claims, subject.claims[line], size, -ceded);
      accumulate(this.premium[line], subject.premium[line], size, -ceded);
      const [own, paid] = [subject.premium[line], out[k].commission?.fill(0) ?? this.commission[line]];
      for (let year = 0; year < size; year++) paid[year] += ceded * rate[year] * own[year];
    });
    this.payBack(step, out, (year, expenses) => ceded * (premium[year] * (1 - expenses - rate[year]) - claims[year]));
  }

  /** Adds any profit commission to the commissions that are tallied, and those to the lines'. */
  private payBack(
    { parts, profitCommission }: Step,
    out: StepOutcome<Series>['parts'],
    profit: (year: number, expenses: number) => number,
  ): void {
    parts.forEach(({ line, weight }, k) => {
      const { commission } = out[k];
      if (!commission) return;
      if (profitCommission) {
        const { rate, expenses } = profitCommission;
        for (let year = 0; year < this.size; year++)
          commission[year] += weight * rate * Math.max(0, profit(year, expenses));
      }
      accumulate(this.commission[line], commission, this.size);
    });
  }

  /** Fills the layer's outcome and each of its lines' recoveries. */
  private recover(step: LayerStep, out: LayerOutcome<Series>): void {
    const { size, total, recoveries } = this;
    const { type, parts } = step;
    for (const { line } of parts) recoveries[line].fill(0);
    if (type === 'per-event' || (type === 'excess-of-loss' && !parts[0].covers)) {
      (type === 'per-event' ? this.events : this.claims).cede(step, size, total.claims, total.filled, recoveries);
      cede(step, step.deductible, step.cap, total.claims, size, out);
      if (!hasAggregateTerms(step)) out.exhausted.set(total.filled);
      return;
    }
    // Until it is scaled below, a line's series holds its part of the amount that the layer measures.
    for (const { line, covers } of parts) {
      if (!covers) recoveries[line].set(this.subject.claims[line]);
      else
        for (const { cover, slope } of covers)
          accumulate(recoveries[line], this.gross[line].layerTotals[cover], size, slope);
    }
    const measured = this.over(step, (line) => recoveries[line], total.claims);
    if (type === 'stop-loss') cede(step, step.retention, step.limit, measured, size, out);
    else cede(step, step.deductible, step.cap, measured, size, out);
    if (parts.length === 1) recoveries[parts[0].line].set(out.ceded);
    else for (const { line } of parts) prorate(recoveries[line], out.ceded, measured, size);
  }

  private cedeLayer(step: LayerStep, layer: LayerOutcome<Series>, out: StepOutcome<Series>['parts']): void {
    const { size, subject, recoveries } = this;
    const { share, limit, premium } = step;
    const { ceded, reinstated } = layer;
    this.recover(step, layer);
    if (step.reinstatements.length)
      for (let year = 0; year < size; year++)
        reinstated[year] = ceded[year] && reinstatementCost(step, ceded[year] / (share * limit));
    step.parts.forEach(({ line, weight }, k) => {
      accumulate(this.net[line].claims, recoveries[line], size, -1);
      charge(this.premium[line], weight * premium, reinstated, size);
      out[k].recoveries?.set(recoveries[line]);
      out[k].commission?.fill(0);
      const { kept } = out[k];
      kept?.set(subject.claims[line]);
      if (kept) accumulate(kept, recoveries[line], size, -1 / share);
    });
    this.payBack(step, out, (year, expenses) => premium * (1 + reinstated[year]) * (1 - expenses) - ceded[year]);
  }
}

function prorate(part: Series, amount: Series, whole: Series, size: number): void {
  for (let year = 0; year < size; year++) part[year] = amount[year] > 0 ? (amount[year] * part[year]) / whole[year] : 0;
}

function charge(premium: Series, price: number, reinstated: Series, size: number): void {
  for (let year = 0; year < size; year++) premium[year] -= price * (1 + reinstated[year]);
}

function netLoss({ claims, loss }: Net, expenses: Series, premium: Series, commission: Series, size: number): void {
  for (let year = 0; year < size; year++) loss[year] = claims[year] + expenses[year] - premium[year] - commission[year];
}
