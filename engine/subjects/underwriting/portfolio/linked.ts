import { isObject, type JsonObject, valueAt } from '#engine/foundation/documents/json.ts';
import { premiumSchema } from './schema.ts';

/** For `prepare`: a document's `portfolio` may be a reinsurance decision, of which only the portfolio's fields count. */
export function withPortfolio(document: JsonObject): JsonObject {
  const { portfolio } = document;
  if (!isObject(portfolio) || portfolio.kind !== 'reinsurance') return document;
  const { comment, acknowledged, ...wanted } = premiumSchema.shape;
  const own = Object.entries(portfolio).filter(([key]) => Object.hasOwn(wanted, key));
  return { ...document, portfolio: { ...Object.fromEntries(own), kind: 'premium-risk' } };
}

/** The same, and the decision's expiring programme unless the document names its own. */
export function withExpiring(document: JsonObject): JsonObject {
  const isDecision = valueAt(document, ['portfolio', 'kind']) === 'reinsurance';
  const expiring = document.expiring ?? (isDecision ? valueAt(document, ['portfolio', 'expiring']) : undefined);
  return withPortfolio(expiring === undefined ? document : { ...document, expiring });
}
