const appendOnly = (table: string): string =>
  ['UPDATE', 'DELETE']
    .map(
      (change) =>
        `CREATE TRIGGER ${table}_no_${change.toLowerCase()} BEFORE ${change} ON ${table} BEGIN SELECT RAISE(ABORT, '${table} is append-only'); END;`,
    )
    .join('\n');

/** A workspace's format version is the number of these that it has had. A released one is never edited. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE contents (hash TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;

  CREATE TABLE versions (
    id INTEGER PRIMARY KEY,
    item INTEGER NOT NULL,
    version INTEGER NOT NULL,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    folder TEXT NOT NULL,
    archived INTEGER NOT NULL,
    content TEXT NOT NULL REFERENCES contents,
    note TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL,
    UNIQUE (item, version)
  ) STRICT;

  CREATE VIEW items AS
    SELECT * FROM versions AS own WHERE version = (SELECT max(version) FROM versions WHERE item = own.item);

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    input TEXT NOT NULL REFERENCES contents,
    result TEXT NOT NULL REFERENCES contents,
    presentation TEXT NOT NULL REFERENCES contents,
    seed INTEGER,
    engine TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL,
    hash TEXT NOT NULL,
    item INTEGER,
    sources TEXT NOT NULL,
    headline TEXT NOT NULL
  ) STRICT;
  CREATE INDEX runs_by_item ON runs (item, id);

  CREATE TABLE reviews (
    id INTEGER PRIMARY KEY,
    run INTEGER NOT NULL REFERENCES runs,
    status TEXT NOT NULL,
    archived INTEGER NOT NULL,
    comment TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL
  ) STRICT;
  CREATE INDEX reviews_by_run ON reviews (run, id);

  CREATE TABLE log (
    sequence INTEGER PRIMARY KEY AUTOINCREMENT,
    time TEXT NOT NULL,
    user TEXT NOT NULL,
    action TEXT NOT NULL,
    subject TEXT NOT NULL,
    row INTEGER NOT NULL,
    record TEXT NOT NULL,
    previous TEXT NOT NULL,
    hash TEXT NOT NULL
  ) STRICT;

  ${['contents', 'versions', 'runs', 'reviews', 'log'].map(appendOnly).join('\n')}
  `,
  // A version's content may now be in `deltas`, and SQLite can drop a foreign key only by making the table again.
  `
  CREATE TABLE deltas (hash TEXT PRIMARY KEY, base TEXT NOT NULL, patch TEXT NOT NULL) STRICT;

  CREATE TABLE former_versions AS SELECT * FROM versions;
  DROP TABLE versions;
  CREATE TABLE versions (
    id INTEGER PRIMARY KEY,
    item INTEGER NOT NULL,
    version INTEGER NOT NULL,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    folder TEXT NOT NULL,
    archived INTEGER NOT NULL,
    content TEXT NOT NULL,
    note TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL,
    UNIQUE (item, version)
  ) STRICT;
  INSERT INTO versions SELECT * FROM former_versions;
  DROP TABLE former_versions;

  CREATE TABLE arrivals (
    id INTEGER PRIMARY KEY,
    item INTEGER NOT NULL,
    version INTEGER NOT NULL,
    stamp TEXT NOT NULL,
    ancestors TEXT NOT NULL,
    FOREIGN KEY (item, version) REFERENCES versions (item, version)
  ) STRICT;
  CREATE INDEX arrivals_by_item ON arrivals (item);

  ALTER TABLE runs ADD COLUMN runtime TEXT;
  ALTER TABLE reviews ADD COLUMN sets TEXT;
  ALTER TABLE reviews ADD COLUMN placed TEXT;

  ${['deltas', 'versions', 'arrivals'].map(appendOnly).join('\n')}
  `,
];
