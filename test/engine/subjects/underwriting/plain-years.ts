import { Random } from '#engine/foundation/numerics/random.ts';

// A portfolio's years worked claim by claim, as a clerk would book them. It shares no code with the model.

const STAGES = { 'excess-of-loss': 1, 'per-event': 2, 'quota-share': 3, 'stop-loss': 4 };
export const total = (values) => values.reduce((a, b) => a + b, 0);

function lognormal(score, mean, sd) {
  const variance = Math.log1p((sd / mean) ** 2);
  return mean * Math.exp(Math.sqrt(variance) * score - variance / 2);
}

/** Each loss has a kind, a date and an amount for each line that it hits. */
function lossesOf({ lines, events = [] }, random) {
  const losses = [];
  const add = (kind, amounts) => losses.push({ kind, date: random.uniform(), amounts });
  const claims = (name, count, { mean, cv }) => {
    for (let left = random.poisson(count); left > 0; left--)
      add('excess-of-loss', { [name]: lognormal(random.normal(), mean, mean * cv) });
  };
  for (const { name, premium, lossRatio, volatility, severity, largeClaims: large } of lines) {
    const attritional = premium * lossRatio - (large ? large.frequency * large.severity.mean : 0);
    if (large) claims(name, large.frequency, large.severity);
    if (severity) claims(name, attritional / severity.mean, severity);
    else add('attritional', { [name]: lognormal(random.normal(), attritional, volatility * premium) });
  }
  for (const rows of Map.groupBy(events, ({ event }) => event).values()) {
    for (let left = random.poisson(rows[0].rate); left > 0; left--) {
      const score = random.normal();
      add('per-event', Object.fromEntries(rows.map(({ line, loss, sd = 0 }) => [line, lognormal(score, loss, sd)])));
    }
  }
  return losses.sort((a, b) => a.date - b.date);
}

function scaleRate(points, lossRatio) {
  const k = points.findIndex((point) => point.lossRatio > lossRatio);
  if (k <= 0) return points.at(k).rate;
  const along = (lossRatio - points[k - 1].lossRatio) / (points[k].lossRatio - points[k - 1].lossRatio);
  return (1 - along) * points[k - 1].rate + along * points[k].rate;
}

/** Books one treaty on what its stage sees, and takes its recoveries off `net`. */
function book(treaty, covered, seen, net, premium) {
  const sizeOf = ({ amounts }) => total(covered.map((name) => amounts[name] ?? 0));
  const recover = (k, part) => {
    for (const name of covered) if (name in net[k].amounts) net[k].amounts[name] -= part * seen[k].amounts[name];
  };
  const whole = total(seen.map(sizeOf));
  if (treaty.type === 'quota-share') {
    const { retention, commission: { rate, points } = { rate: 0 } } = treaty;
    seen.forEach((_, k) => recover(k, 1 - retention));
    const ceded = (1 - retention) * premium;
    return {
      premium: ceded,
      recoveries: (1 - retention) * whole,
      commission: ceded * (rate ?? scaleRate(points, whole / premium)),
    };
  }
  const { index: { rate = 0, years = 0, franchise = 0 } = {}, share = 1, reinstatements } = treaty;
  const by = (1 + rate) ** years > 1 + franchise ? (1 + rate) ** years : 1;
  const [retention, limit] = [by * treaty.retention, by * (treaty.limit ?? Infinity)];
  const inLayer = (size) => Math.min(limit, Math.max(0, size - retention));
  if (treaty.type === 'stop-loss') {
    seen.forEach((_, k) => recover(k, whole && (share * inLayer(whole)) / whole));
    return { premium: treaty.premium, recoveries: share * inLayer(whole), commission: 0 };
  }
  let deductible = by * (treaty.aggregateDeductible ?? 0);
  const cover = Math.min(by * (treaty.aggregateLimit ?? Infinity), limit * (1 + (reinstatements?.length ?? Infinity)));
  let paid = 0;
  seen.forEach((loss, k) => {
    if (loss.kind !== treaty.type || inLayer(sizeOf(loss)) === 0) return;
    const kept = Math.min(deductible, inLayer(sizeOf(loss)));
    const due = Math.min(inLayer(sizeOf(loss)) - kept, cover - paid);
    [deductible, paid] = [deductible - kept, paid + due];
    recover(k, (share * due) / sizeOf(loss));
  });
  const reinstated = Math.min(paid, cover - limit) / limit;
  const extra = total((reinstatements ?? []).map((price, k) => price * Math.min(1, Math.max(0, reinstated - k))));
  return { premium: treaty.premium * (1 + extra), recoveries: share * paid, commission: 0 };
}

/** A layer's premium must be quoted, and is charged to its first line: a later quota share has to cover all its lines or none. */
function yearUnder(lines, treaties, losses) {
  const names = lines.map(({ name }) => name);
  const premiums = Object.fromEntries(lines.map(({ name, premium }) => [name, premium]));
  const stageOf = ({ stage, type }) => stage ?? STAGES[type];
  const copy = (list) => list.map(({ kind, amounts }) => ({ kind, amounts: { ...amounts } }));
  const [net, flows] = [copy(losses), []];
  for (const stage of [...new Set(treaties.map(stageOf))].sort((a, b) => a - b)) {
    const [seen, before] = [copy(net), { ...premiums }];
    treaties.forEach((treaty, t) => {
      if (stageOf(treaty) !== stage) return;
      const covered = treaty.lines ?? (treaty.line ? [treaty.line] : names);
      const own = (flows[t] = book(treaty, covered, seen, net, total(covered.map((name) => before[name]))));
      const { rate = 0, expenses = 0 } = treaty.profitCommission ?? {};
      own.commission += rate * Math.max(0, own.premium * (1 - expenses) - own.commission - own.recoveries);
      if (treaty.type !== 'quota-share') premiums[covered[0]] -= own.premium;
      else for (const name of covered) premiums[name] -= (1 - treaty.retention) * before[name];
    });
  }
  const claims = names.map((name) => total(net.map(({ amounts }) => amounts[name] ?? 0)));
  const income = total(Object.values(premiums)) + total(flows.map(({ commission }) => commission));
  return { flows, claims, loss: total(claims) - income };
}

/** Gives the function that books a strategy's treaties on the same years. Lines are independent and have no expenses. */
export function plainYears(portfolio, count) {
  const random = new Random(5, 'plain');
  const years = Array.from({ length: count }, () => lossesOf(portfolio, random));
  return (treaties) => years.map((losses) => yearUnder(portfolio.lines, treaties, losses));
}
