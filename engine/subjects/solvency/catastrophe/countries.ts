import { nameKey } from '#engine/foundation/notation/names.ts';

/** The places of Annex XIII by the law's codes: the name, then other spellings. The UK keeps its factors. */
const COUNTRIES = {
  AD: ['Andorra'],
  AT: ['Austria'],
  BE: ['Belgium'],
  BG: ['Bulgaria'],
  CH: ['Switzerland'],
  CR: ['Croatia', 'HR'],
  CY: ['Cyprus'],
  CZ: ['Czechia', 'Czech Republic'],
  DE: ['Germany'],
  DK: ['Denmark'],
  EE: ['Estonia'],
  ES: ['Spain'],
  FI: ['Finland'],
  FR: ['France'],
  GU: ['Guadeloupe', 'GP'],
  HE: ['Greece', 'GR', 'EL'],
  HU: ['Hungary'],
  IE: ['Ireland'],
  IS: ['Iceland'],
  IT: ['Italy'],
  LI: ['Liechtenstein'],
  LT: ['Lithuania'],
  LU: ['Luxembourg'],
  LV: ['Latvia'],
  MA: ['Martinique', 'MQ'],
  MC: ['Monaco'],
  MT: ['Malta'],
  NL: ['Netherlands', 'The Netherlands'],
  NO: ['Norway'],
  PL: ['Poland'],
  PT: ['Portugal'],
  RE: ['Réunion'],
  RO: ['Romania'],
  // The law gives San Marino's ISO code to Saint Martin.
  RSM: ['San Marino'],
  SE: ['Sweden'],
  SI: ['Slovenia'],
  SK: ['Slovakia'],
  SM: ['Saint Martin', 'St Martin', 'MF', 'ST'],
  UK: ['United Kingdom', 'GB', 'Great Britain', 'England', 'Scotland', 'Wales', 'Northern Ireland'],
  VA: ['Vatican City', 'Vatican'],
};

export type Country = keyof typeof COUNTRIES;

const BY_SPELLING = new Map(
  (Object.keys(COUNTRIES) as Country[]).flatMap((code) =>
    [code, ...COUNTRIES[code]].map((spelling) => [nameKey(spelling), code]),
  ),
);

/** Codes of the law that ISO 3166 gives to another country. */
const ISO_MEANINGS = new Map([
  ['cr', 'Costa Rica'],
  ['gu', 'Guam'],
  ['ma', 'Morocco'],
  ['sm', 'San Marino'],
  ['st', 'São Tomé and Príncipe'],
]);

/** Small states with no factors under their own names, and the neighbour whose zones could hold them. */
export const NEIGHBOURS: Partial<Record<Country, Country>> = { AD: 'FR', LI: 'CH', MC: 'FR', RSM: 'IT', VA: 'IT' };

export const countryOf = (place: string): Country | undefined => BY_SPELLING.get(nameKey(place));
export const countryName = (country: Country): string => COUNTRIES[country][0];
export const isoMeaningOf = (place: string): string | undefined => ISO_MEANINGS.get(nameKey(place));
