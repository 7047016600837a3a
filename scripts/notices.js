import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './setup.js';

const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

function installedPackage(folder) {
  const { name, version, license } = readJson(join(folder, 'package.json'));
  const file = readdirSync(join(ROOT, folder)).find((entry) => /^licen[cs]e/i.test(entry));
  return { name, version, identifier: license, text: file && readFileSync(join(ROOT, folder, file), 'utf8') };
}

/** The licence of every package that ships: those in the two bundles, the font, and those installed beside them. */
export function writeNotices() {
  const lists = ['dist/main/licences.json', 'dist/renderer/licences.json'];
  const bundled = lists.flatMap(readJson);
  for (const list of lists) rmSync(join(ROOT, list));
  const beside = Object.entries(readJson('package-lock.json').packages)
    .filter(
      ([folder, { dev, optional, devOptional }]) =>
        folder && !dev && !optional && !devOptional && existsSync(join(ROOT, folder)),
    )
    .map(([folder]) => folder);
  const all = [...bundled, ...[...beside, 'node_modules/@fontsource-variable/inter'].map(installedPackage)];
  const entries = new Map(
    all.map(({ name, version, identifier, text }) => [
      `${name} ${version}`,
      `${name} ${version} (${identifier ?? 'see text'})\n\n${text?.trim() ?? ''}`,
    ]),
  );
  const sorted = [...entries.keys()].sort().map((key) => entries.get(key));
  writeFileSync(
    join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'),
    `Ballast includes the following software.\n\n${sorted.join(`\n\n${'-'.repeat(72)}\n\n`)}\n`,
  );
}
