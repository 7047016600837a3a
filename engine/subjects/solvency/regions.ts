import { nameKey } from '#engine/foundation/notation/names.ts';

/**
 * The 18 regions of Annex III, in its order, with the places that are recognised in each. Codes are ISO 3166, for
 * Europe only. Georgia and Puerto Rico are left out, because each names places in two regions.
 */
// prettier-ignore
const REGIONS = {
  'Northern Europe': `
    Denmark, DK, Estonia, EE, Finland, FI, Guernsey, GG, Iceland, IS, Ireland, IE, Isle of Man, IM, Jersey, JE,
    Latvia, LV, Lithuania, LT, Norway, NO, Sweden, SE, United Kingdom, GB, UK, Great Britain, England, Scotland,
    Wales, Northern Ireland`,
  'Western Europe': `
    Austria, AT, Belgium, BE, France, FR, Germany, DE, Liechtenstein, LI, Luxembourg, LU, Monaco, MC, Netherlands,
    NL, The Netherlands, Switzerland, CH`,
  'Eastern Europe': `
    Belarus, BY, Bulgaria, BG, Czech Republic, CZ, Czechia, Hungary, HU, Moldova, MD, Poland, PL, Romania, RO,
    Russia, RU, Slovakia, SK, Ukraine, UA`,
  'Southern Europe': `
    Albania, AL, Andorra, AD, Bosnia and Herzegovina, BA, Croatia, HR, Cyprus, CY, Gibraltar, GI, Greece, GR, EL,
    Italy, IT, Malta, MT, Montenegro, ME, North Macedonia, MK, Portugal, PT, San Marino, SM, Serbia, RS, Slovenia,
    SI, Spain, ES, Vatican City, VA`,
  'Central and Western Asia': `
    Armenia, Azerbaijan, Bahrain, Iraq, Israel, Jordan, Kazakhstan, Kuwait, Kyrgyzstan, Lebanon, Oman, Qatar,
    Saudi Arabia, Syria, Tajikistan, Turkey, Türkiye, Turkmenistan, United Arab Emirates, Uzbekistan, Yemen`,
  'Eastern Asia': `
    China, Japan, Mongolia, North Korea, South Korea, Taiwan`,
  'South and South-Eastern Asia': `
    Afghanistan, Bangladesh, Bhutan, Brunei, Cambodia, East Timor, India, Indonesia, Iran, Laos, Malaysia,
    Maldives, Myanmar, Nepal, Pakistan, Philippines, Singapore, Sri Lanka, Thailand, Vietnam`,
  'Oceania': `
    Australia, Fiji, French Polynesia, New Caledonia, New Zealand, Papua New Guinea, Samoa, Solomon Islands,
    Tonga, Vanuatu`,
  'Northern Africa': `
    Algeria, Benin, Burkina Faso, Cameroon, Cape Verde, Central African Republic, Chad, Côte d’Ivoire, Egypt,
    Gambia, Ghana, Guinea, Guinea-Bissau, Liberia, Libya, Mali, Mauritania, Morocco, Niger, Nigeria, Senegal,
    Sierra Leone, South Sudan, Sudan, Togo, Tunisia`,
  'Southern Africa': `
    Angola, Botswana, Burundi, Congo, Djibouti, Eritrea, Ethiopia, Gabon, Kenya, Lesotho, Madagascar, Malawi,
    Mauritius, Mayotte, Mozambique, Namibia, Réunion, Rwanda, Seychelles, Somalia, South Africa, Tanzania, Uganda,
    Zambia, Zimbabwe`,
  'Northern America': `
    Bermuda, Canada, Greenland, Saint Pierre and Miquelon`,
  'Caribbean and Central America': `
    Aruba, Bahamas, Barbados, Belize, Cayman Islands, Costa Rica, Cuba, Curaçao, Dominican Republic, El Salvador,
    Guadeloupe, Guatemala, Haiti, Honduras, Jamaica, Martinique, Mexico, Nicaragua, Panama, Trinidad and Tobago`,
  'Eastern South America': `
    Brazil, Falkland Islands, French Guiana, Guyana, Paraguay, Suriname, Uruguay`,
  'Northern, southern and western South America': `
    Argentina, Bolivia, Chile, Colombia, Ecuador, Peru, Venezuela`,
  'North-east United States': `
    Connecticut, Delaware, District of Columbia, Maine, Maryland, Massachusetts, New Hampshire, New Jersey,
    New York, Pennsylvania, Rhode Island, Vermont`,
  'South-east United States': `
    Alabama, Arkansas, Florida, Kentucky, Louisiana, Mississippi, North Carolina, South Carolina, Tennessee,
    Virginia, West Virginia`,
  'Mid-west United States': `
    Illinois, Indiana, Iowa, Kansas, Michigan, Minnesota, Missouri, Nebraska, North Dakota, Ohio, Oklahoma,
    South Dakota, Wisconsin`,
  'Western United States': `
    Alaska, Arizona, California, Colorado, Hawaii, Idaho, Montana, Nevada, New Mexico, Oregon, Texas, Utah,
    Washington, Wyoming`,
};

const BY_PLACE = new Map(
  Object.entries(REGIONS).flatMap(([region, places], k) =>
    [region, String(k + 1), `Region ${k + 1}`, ...places.split(',')].map((place) => [nameKey(place), region]),
  ),
);

/** From a region's name or number, or a country or US state in it. */
export function regionOf(place: string): string | undefined {
  return BY_PLACE.get(nameKey(place));
}
