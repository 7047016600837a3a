// Refuses an import that runs upwards, and any circle between files or between sibling folders.
import { pathToFileURL } from 'node:url';
import { cruise } from 'dependency-cruiser';
import rules from '../.dependency-cruiser.js';

const ROOTS = ['engine', 'db', 'main', 'renderer'];

/** The two sibling folders at which an import's ends part. A folder's own files count as one more sibling, "./". */
function siblingsOf(from, to) {
  const [a, b] = [from, to].map((file) => [...file.split('/').slice(0, -1), '.']);
  const depth = a.findIndex((name, k) => name !== b[k]);
  return depth < 0 ? undefined : [a, b].map((names) => `${names.slice(0, depth + 1).join('/')}/`);
}

/** The checker's own folder rule misses a circle that enters by one subfolder and leaves by another. */
function folderCircles(modules) {
  const imports = modules.flatMap(({ source, dependencies }) =>
    dependencies.flatMap(({ resolved }) => {
      const siblings = ROOTS.includes(resolved.split('/')[0]) && siblingsOf(source, resolved);
      return siblings ? [{ from: siblings[0], to: siblings[1], by: `${source} → ${resolved}` }] : [];
    }),
  );
  const leaving = Map.groupBy(imports, ({ from }) => from);
  const leadsBack = ({ from, to }) => {
    const reached = new Set([to]);
    for (const folder of reached) for (const next of leaving.get(folder) ?? []) reached.add(next.to);
    return reached.has(from);
  };
  const oneEach = new Map(imports.map((edge) => [edge.from + edge.to, edge]));
  return [...oneEach.values()].filter(leadsBack).map(({ by }) => `circle of folders: ${by}`);
}

export async function importFaults(baseDir) {
  const { output } = await cruise(ROOTS, { ...rules.options, baseDir, ruleSet: rules, validate: true });
  const broken = output.summary.violations.map(
    ({ rule, from, to, cycle = [{ name: to }] }) =>
      `${rule.name}: ${[from, ...cycle.map(({ name }) => name)].join(' → ')}`,
  );
  return [...broken, ...folderCircles(output.modules)];
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const faults = await importFaults(process.cwd());
  console.log(faults.join('\n') || 'Imports run one way.');
  process.exitCode = faults.length ? 1 : 0;
}
