import { type Path, refuse } from '#engine/foundation/documents/input-error.ts';

const codes = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** ISO 4217, with the codes withdrawn since 2016. */
export const CURRENCIES = codes(`AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN
  BWP BYN BYR BZD CAD CDF CHF CLP CNY COP CRC CUC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD
  GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD
  LSL LYD MAD MDL MGA MKD MMK MNT MOP MRO MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN
  PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SLL SOS SRD SSP STD STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD
  TWD TZS UAH UGX USD UYU UZS VEF VES VND VUV WST XAF XCD XCG XOF XPF YER ZAR ZMW ZWG ZWL`);

/** Those of the EEA's states. The franc is Liechtenstein's, but nearly always Switzerland's, and is left out. */
export const EEA_CURRENCIES = codes('EUR BGN CZK DKK HRK HUF ISK NOK PLN RON SEK');

/** Those of the OECD's other members. */
export const OECD_CURRENCIES = codes('AUD CAD CHF CLP COP CRC GBP ILS JPY KRW MXN NZD TRY USD');

/** The code in a label such as "EUR 000", "TEUR" or "£m"; '' where there is none, or several. */
export function codeIn(label = ''): string {
  const words = label
    .toUpperCase()
    .replace(/€|EUROS?/, ' EUR ')
    .replace('£', ' GBP ')
    .split(/[^A-Z]+/);
  const found = words.flatMap((word) => [word, word.replace(/^[KTM]/, ''), word.replace(/(K|M|MN|BN)$/, '')]);
  const known = new Set(found.filter((code) => CURRENCIES.has(code)));
  return known.size === 1 ? [...known][0] : '';
}

/** A position's currency, which by default is the reporting one. */
export function currencyOf(given: string | undefined, home: string, path: Path): string {
  if (given === undefined) return home;
  const code = given.toUpperCase();
  if (!CURRENCIES.has(code)) refuse(path, `"${given}" is not a currency code such as EUR or USD`);
  return home
    ? code
    : refuse(['currency'], `must name the reporting currency, such as EUR, to tell if ${code} is foreign`);
}
