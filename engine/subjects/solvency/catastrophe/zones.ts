import { type Path, refuse } from '#engine/foundation/documents/input-error.ts';
import { type Country, countryName, countryOf } from './countries.ts';
import type { Peril } from './perils.ts';
import type { Exposure, ZoneRow } from './schema.ts';

export interface Zone {
  number: number;
  weight: number;
  /** With zones 1 up to this one, as fractions. */
  correlations: number[];
}

/** The zones of one peril in one country. */
export interface Zoning {
  byNumber: Map<number, Zone>;
  byPostcode: Map<string, Zone>;
}

/** How many digits a full postcode has, and how many of them give its zone (Annex IX). */
// prettier-ignore
const POSTCODE_DIGITS: Partial<Record<Country, [full: number, leading: number]>> = {
  AT: [4, 2], BE: [4, 1], CZ: [5, 2], DE: [5, 2], ES: [5, 2], HE: [5, 2], IT: [5, 2], NL: [4, 2], PL: [5, 2], SK: [5, 2],
};

const plain = (postcode: string): string => postcode.toUpperCase().replace(/[\s-]/g, '');

function correlationsOf({ zone, correlations }: ZoneRow, path: Path): number[] {
  const values = correlations.trim().split(/\s+/).map(Number);
  if (values.length !== zone)
    refuse(path, `zone ${zone} needs one for each zone up to itself, but has ${values.length}`);
  if (!values.every((value) => value >= 0 && value <= 100)) refuse(path, 'must be numbers from 0 to 100');
  if (values[zone - 1] !== 100) refuse(path, 'must end in 100, the zone’s correlation with itself in per cent');
  return values.map((value) => value / 100);
}

function readZones(rows: ZoneRow[]): Map<string, Zoning> {
  const zonings = new Map<string, Zoning>();
  rows.forEach((row, k) => {
    const country =
      countryOf(row.region) ?? refuse(['zones', k, 'region'], `"${row.region}" is not a country of Annex XIII`);
    const key = `${row.peril} ${country}`;
    const zoning: Zoning = zonings.get(key) ?? { byNumber: new Map(), byPostcode: new Map() };
    zonings.set(key, zoning);
    const twice = `appears twice for ${row.peril} in ${countryName(country)}`;
    if (zoning.byNumber.has(row.zone)) refuse(['zones', k, 'zone'], `zone ${row.zone} ${twice}`);
    const zone = {
      number: row.zone,
      weight: row.weight,
      correlations: correlationsOf(row, ['zones', k, 'correlations']),
    };
    zoning.byNumber.set(row.zone, zone);
    if (row.postcode === undefined) return;
    // A spreadsheet drops the zero of "01".
    const postcode = plain(row.postcode).padStart(POSTCODE_DIGITS[country]?.[1] ?? 0, '0');
    if (zoning.byPostcode.has(postcode)) refuse(['zones', k, 'postcode'], `"${row.postcode}" ${twice}`);
    zoning.byPostcode.set(postcode, zone);
  });
  return zonings;
}

const tables = new WeakMap<ZoneRow[], Map<string, Zoning>>();

/** The law's whole table has over 100,000 correlations, so each is read once. */
export function zoningsOf(rows: ZoneRow[] = []): (peril: Peril, country: Country) => Zoning | undefined {
  const table = tables.get(rows) ?? readZones(rows);
  tables.set(rows, table);
  return (peril, country) => table.get(`${peril} ${country}`);
}

function leadingPart(postcode: string, country: Country, path: Path): string {
  const code = plain(postcode);
  if (country === 'UK') return code.replace(/\d.*/, '');
  const lengths = POSTCODE_DIGITS[country];
  if (!lengths) return code;
  const digits = country === 'NL' ? code.replace(/[A-Z]{2}$/, '') : code;
  // Dresden's 01067 without its zero would pass for Berlin.
  if (!/^\d+$/.test(digits) || !lengths.includes(digits.length))
    refuse(path, `"${postcode}" must have all ${lengths[0]} digits or the first ${lengths[1]}, with any leading zero`);
  return digits.slice(0, lengths[1]);
}

export function zoneOf({ peril, zone, postcode }: Exposure, country: Country, zoning: Zoning, path: Path): Zone {
  const missing = `is not in the table of zones for ${peril} in ${countryName(country)}`;
  if (postcode === undefined)
    return zoning.byNumber.get(zone ?? 0) ?? refuse([...path, 'zone'], `zone ${zone} ${missing}`);
  const at = [...path, 'postcode'];
  if (!zoning.byPostcode.size)
    refuse(at, `the table of zones has no postcodes for ${countryName(country)}: give the zone`);
  const found = zoning.byPostcode.get(leadingPart(postcode, country, at)) ?? refuse(at, `"${postcode}" ${missing}`);
  if (zone !== undefined && zone !== found.number) refuse(at, `"${postcode}" is in zone ${found.number}, not ${zone}`);
  return found;
}

/** Most of the law's matrices are not positive semi-definite, but no term is negative, so the root exists. */
export function acrossZones(losses: Map<Zone, number>): number {
  let square = 0;
  for (const [a, x] of losses)
    for (const [b, y] of losses)
      square += x * y * (a.number < b.number ? b.correlations[a.number - 1] : a.correlations[b.number - 1]);
  return Math.sqrt(square);
}
