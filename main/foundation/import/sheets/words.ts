import { type Cell, keyOf, textOf } from './sheet.ts';

// What labels and headings say, in English, German, French, Italian, Spanish and Dutch. Patterns match keys: see `keyOf`.

const says =
  (pattern: RegExp) =>
  (cell: Cell | undefined): boolean =>
    typeof cell === 'string' && pattern.test(keyOf(cell));

export const isTotalWord = says(
  /^\d{0,2}((grand|sub|sous|overall)?tota(l|le|al|ux|ls)|sum$|sums$|(zwischen)?summe|gesamt|insgesamt|all$|allyears|somme|suma$)|total$|ergebnis$/,
);

export const isPremiumWord = says(/prem|pramie|praemie|^prim(e|a)s?|beitr|exposure|^(g|n)?(ep|wp)$/);

const isEarlierWord = says(
  /^\d{0,2}(all)?(prior|pre(\d|$)|before|earlier|older|previous|upto|vor(\d|j|$)|fruher|avant|anterie|anterio|preceden|ante\d|voor\d|eerder)/,
);

/** The row of all the origins before the first, whose ages are not its columns'. */
export const isPriorWord = (cell: Cell | undefined): boolean => isEarlierWord(cell) || /^< ?\d/.test(textOf(cell));

const saysRatios = says(
  /factor|faktor|facteur|fattor|ratios?$|^ratio(?!n)|^[lc]dfs?|[lc]dfs?$|^at[au]s?$|agetoage|agetoult|linkr|pattern|percent|quote|coefficient|cadence|residual/,
);

export const isRatioWord = (cell: Cell | undefined): boolean =>
  saysRatios(cell) || (/\p{L}/u.test(textOf(cell)) && textOf(cell).includes('%'));

const isResultWord = says(
  /^ult|ultimate|ibnr|reserve|latest|diagonal|currentyear|outstanding|^tail|sumof|cumulative|avg|average|^mean|median|weighted|^simple|^vol|select|sigma|^std|^var|^min|^max|^last\d|^mittel|^durchschn|moyenne|^media|endschaden|^check|^diff|^change|(one|two)year$|^numberof|count$/,
);

/** What an actuary puts around a triangle: totals, factors and results. */
export const isWorkingWord = (cell: Cell | undefined): boolean =>
  isTotalWord(cell) || isRatioWord(cell) || isResultWord(cell);

export const isOriginWord = says(
  /origi|accident|^acc(y|q|m|p|d)|^(a|u|p)[yqm]$|^uw|underwriting|^yoa|loss(date|dt|year|yr|month|quarter|period)|(date|year)ofloss|^dol$|occur|incident|incurreddate|cohort|policyyear|eventdate|schaden(j|d|t|q|m)|anfall|surven|sinistr|siniestro|ocurrencia|accadim|ursprung|schadejaar|ongeval/,
);

export const isDevelopmentWord = says(
  /^(dev|age(?!n)|lag|delay|maturity|months?$|d[yqm]$)|development|abwickl|entwickl|svilupp|desarroll|ontwikkel|deroul/,
);

export const isPaymentWord = says(
  /payment|^pay|^pmt|paid(date|dt|on|year|month)|datepaid|transaction|booking|booked|posting|txn|trandate|transdate|chequedate|checkdate|accountingdate|zahl|buchung|paiement|reglement|pagament|pago|betaal|betaling/,
);

export const isValuationWord = says(/valuation|eval|^val(y|d|q|m|p)|asof|asat|snapshot|stichtag/);

export const isCalendarWord = says(
  /calendar|^cal(y|q|m|p)|^c[yq]$|kalender|geschaftsjahr|bilanzjahr|exercice|financialyear|fiscalyear|accountingyear/,
);

const saysIncrements = says(
  /increm|^incr|incr$|inkrem|(no[nt]?|nicht|niet|un|de|sin|senza)a?c?[ck]umul|movement|zuwachs/,
);

/** A key would find "in year" in "Origin year", so that is looked for among whole words. */
export const isMovementWord = (cell: Cell | undefined): boolean =>
  saysIncrements(cell) ||
  /(paid|payments?|claims|pagato|zahlung\w*)[ _](in|during|im|nell)[ _'’](the[ _])?(year|period|quarter|month|jahr|anno)\b/i.test(
    textOf(cell),
  );

export const isRunningWord = says(
  /^cum|cumul|cum(paid|inc|loss|claim|pay|rep|$)|kumul|^kum|todate|^itd|itd$|running|aufgelauf|stand$/,
);

/** A balance at each date, which falls as claims are settled and is no sum of movements. */
export const isBalanceWord = says(
  /^case|reserv(?!ing)|outstanding|^os|bulk|ibnr|provision|rbns|bestestimate|^open|ruckstell|riserv|average|severity|ratio(?!n)|prem/,
);

export const isIncurredWord = says(/incur|report|aufwand|charge|ultimate/);

export const isRateWord = says(
  /^rates?|rates?$|spot|yield|curve|zero|forward|fwd|discount|zcb|rfr|zins|taux|tass[oi]|rente/,
);

/** It heads amounts or counts, which may happen to look like ages or years. */
export const isMeasureWord = says(
  /count$|counts$|^count|number|amount|amt$|paid$|^paid$|incurred$|loss(es)?$|claims$|value$|betrag|montant|import[eo]|anzahl|nombre|prem/,
);

export const isReportWord = says(
  /report(?!ing(year|period|date|quarter|month))|notif|advised|melde|declar|denunc|open(ed|date)/,
);

export const isClosingWord = says(/clos(e|ing|ure)|settle|finali[sz]|cloture|chiusura|cierre/);

export const isSegmentWord = says(
  /^(segment|lob|line|company|group|entity|class|branch|portfolio|product|sparte|ramo|business|triangle)/,
);

/** A claim's terms, or a ratio, beside its amounts. */
export const isTermWord = (cell: Cell | undefined): boolean =>
  saysRatios(cell) ||
  says(/^deductible|^excess$|^retention|^limit|^policylimit|^suminsured|selbstbeh|versicherungssumme|franchise/)(cell);
