import { InputError, refuse } from '#engine/foundation/documents/input-error.ts';
import { type JsonObject, listOf, withValue } from '#engine/foundation/documents/json.ts';
import { fieldOf, fieldsAlong } from '#engine/foundation/inputs/field.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { type Decimal, tidy } from '#engine/foundation/notation/numbers.ts';
import { type Treaty, treatySchema } from './schema.ts';
import { CLAUSES } from './slip-clauses.ts';
import { Figures } from './slip-words.ts';

const LONGEST = 5000;
const BETWEEN = /^(?:[ ,;:()]|\.(?!\d)|(?:and|with|then)\b)*/i;
const EXAMPLES = 'such as “750k xs 250k” or “cede 30%”';

/** Each term by its dotted path, with the words that gave it. */
type Terms = Map<string, { value: unknown; said: string }>;

function add(terms: Terms, path: string, value: unknown, said: string): void {
  const before = terms.get(path);
  // "1 free reinstatement, 2 at 100%" are three, in that order.
  if (path === 'reinstatements' && listOf(before?.value).length && listOf(value).length)
    terms.set(path, { value: [...listOf(before?.value), ...listOf(value)], said });
  else if (before && !(path === 'type' && before.value === value))
    refuse([], `“${before.said}” and “${said}” cannot both apply to one treaty.`);
  else terms.set(path, { value, said });
}

function termsOf(text: string, figures: Figures): Terms {
  const terms: Terms = new Map();
  for (let rest = text.replace(BETWEEN, ''); rest; rest = rest.replace(BETWEEN, '')) {
    const clause = CLAUSES.find(({ pattern }) => pattern.test(rest));
    const match = clause?.pattern.exec(rest);
    if (!clause || !match) refuse([], `“${rest.split(/[,;] /)[0]}” is not understood.`);
    const said = match[0].trim();
    for (const [path, value] of Object.entries(clause.read(figures, [said, ...match.slice(1)])))
      add(terms, path, value, said);
    rest = rest.slice(match[0].length);
  }
  return terms;
}

/** A rate on line becomes the premium of the placed share. */
function priceByRateOnLine(terms: Terms): void {
  const quoted = terms.get('rateOnLine');
  if (!quoted) return;
  const [limit, share = 1] = ['limit', 'share'].map((key) => terms.get(key)?.value as number | undefined);
  if (limit === undefined) refuse([], `“${quoted.said}” needs a layer with a limit.`);
  terms.delete('rateOnLine');
  add(terms, 'premium', Number((Number(quoted.value) * limit * share).toPrecision(15)), quoted.said);
}

/** The schema's objection, about the words that were typed. */
function refuseTerm(terms: Terms, treaty: unknown, { issues: [{ path, message }] }: InputError): never {
  const key =
    [...terms.keys()].findLast((own) => `${path.join('.')}.`.startsWith(`${own}.`)) ??
    [...terms.keys()].find((own) => own.split('.')[0] === path[0]);
  const said = `“${terms.get(key ?? '')?.said}”`;
  if (message.startsWith('unknown field'))
    refuse([], `${said} is not a term of this kind of ${path.length > 1 ? path[0] : 'treaty'}.`);
  const field = fieldsAlong(fieldOf(treatySchema), treaty, path).at(-1);
  const inPerCent = message.replace(/-?[\d.]+$/, (bound) => `${100 * Number(bound)}%`);
  return refuse([], `${said}: ${field?.title.toLowerCase()} ${field?.unit === 'percent' ? inPerCent : message}.`);
}

/** A treaty, without its lines and stage, from its wording. Words that are not understood, or are in doubt, are refused. */
export function parseSlip(text: string, decimal: Decimal = '.', currency?: string): Treaty {
  if (text.length > LONGEST) refuse([], `A slip has ${LONGEST} characters at most.`);
  const terms = termsOf(tidy(text).replaceAll('−', '-'), new Figures(decimal, currency));
  priceByRateOnLine(terms);
  const [type, isLayer] = [terms.get('type'), terms.has('limit')];
  if (!terms.has('retention')) refuse([], `A slip needs a layer or a share, ${EXAMPLES}.`);
  if (isLayer && type?.value === 'quota-share')
    refuse([], `“${type.said}” and “${terms.get('limit')?.said}” cannot both apply to one treaty.`);
  const start: JsonObject = { type: 'excess-of-loss' };
  if (terms.has('profitCommission.rate')) start.profitCommission = { expenses: 0 };
  if (!isLayer) start.commission = terms.has('commission.type') ? {} : { type: 'fixed', rate: 0 };
  const treaty = [...terms].reduce<unknown>(
    (sofar, [path, { value }]) => withValue(sofar, path.split('.'), value),
    start,
  );
  try {
    return parse(treatySchema, treaty);
  } catch (error) {
    if (error instanceof InputError) refuseTerm(terms, treaty, error);
    throw error;
  }
}
