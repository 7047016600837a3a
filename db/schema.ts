import Database from 'better-sqlite3';

interface Definition {
  type: string;
  name: string;
  sql: string;
}

/** By type and name. SQLite's own objects, such as the statistics that ANALYZE leaves, are no part of the format. */
function definitionsOf(database: Database.Database): Map<string, string> {
  const rows = database.prepare<[], Definition>("SELECT * FROM sqlite_master WHERE name NOT GLOB 'sqlite_*'").all();
  return new Map(rows.map(({ type, name, sql }) => [`${type} “${name}”`, sql.replace(/\s+/g, '')]));
}

function definitionsAfter(migrations: readonly string[]): Map<string, string> {
  const model = new Database(':memory:');
  try {
    return definitionsOf(model.exec(migrations.join(';')));
  } finally {
    model.close();
  }
}

/** The first table, view, index or trigger that is not as these migrations make it. */
export function schemaFault(database: Database.Database, migrations: readonly string[]): string | undefined {
  const expected = definitionsAfter(migrations);
  const found = definitionsOf(database);
  for (const [object, sql] of found)
    if (expected.get(object) !== sql) return `The ${object} has been ${expected.has(object) ? 'redefined' : 'added'}.`;
  const removed = [...expected.keys()].find((object) => !found.has(object));
  return removed && `The ${removed} has been removed.`;
}
