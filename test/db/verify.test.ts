import { describe, expect, test } from 'vitest';
import { entryHash, headOf, START } from '#db/log.ts';
import { verify } from '#db/verify.ts';
import { filled, fixture, open, tamper } from './support.ts';

describe('tampering', () => {
  test.each([
    [
      "UPDATE contents SET body = replace(body, '1950105', '1950106') WHERE hash = (SELECT result FROM runs)",
      /entry 2: run 1 has its result altered/,
    ],
    ["UPDATE runs SET user = 'someone else'", /entry 2: run 1 has been altered/],
    ["UPDATE reviews SET status = 'signed-off'", /entry 3/],
    ['DELETE FROM runs', /entry 2: run 1 has been removed/],
    ['DELETE FROM contents WHERE hash = (SELECT content FROM versions WHERE id = 1)', /entry 1.*content removed/],
    ['DELETE FROM log WHERE sequence = 3; DELETE FROM reviews', /entry 3 has been removed/],
    ['DELETE FROM log WHERE sequence = 4; DELETE FROM versions WHERE id = 2', /entry 4 has been removed from the end/],
    [
      'UPDATE log SET sequence = 9 WHERE sequence = 2; UPDATE log SET sequence = 2 WHERE sequence = 3; UPDATE log SET sequence = 3 WHERE sequence = 9',
      /entry 2 has been altered or moved/,
    ],
    ["INSERT INTO reviews VALUES (2, 1, 'signed-off', 0, '', 'x', '', NULL, NULL)", /no entry for review record 2/],
    ["UPDATE runs SET runtime = 'Abacus'", /entry 2: run 1 has been altered/],
    ['UPDATE runs SET runtime = NULL', /entry 2: run 1 has been altered/],
    ["UPDATE reviews SET sets = 'nothing'", /entry 3/],
    ["INSERT INTO arrivals VALUES (1, 1, 1, 'x', '[]')", /no entry for arrival record 1/],
    [
      'DELETE FROM log; DELETE FROM reviews; DELETE FROM runs; DELETE FROM versions; DELETE FROM sqlite_sequence',
      /belongs to no record/,
    ],
  ])('%s is caught', async (sql, fault) => {
    const store = await filled();
    tamper(store, sql);
    expect(verify(store)).toMatchObject({ intact: false, fault: expect.stringMatching(fault) });
  });

  test.each([
    [
      'DROP VIEW items; CREATE VIEW items AS SELECT * FROM versions WHERE version = 1',
      /view “items” has been redefined/,
    ],
    ['DROP TRIGGER runs_no_update', /trigger “runs_no_update” has been removed/],
    ['CREATE TRIGGER quiet BEFORE INSERT ON reviews BEGIN SELECT RAISE(IGNORE); END', /“quiet” has been added/],
    ['ALTER TABLE runs ADD COLUMN status TEXT', /table “runs” has been redefined/],
    ['DROP TABLE reviews', /damaged/],
  ])('%s is caught', async (sql, fault) => {
    const store = await filled();
    store.database.exec(sql);
    expect(verify(store)).toMatchObject({ intact: false, fault: expect.stringMatching(fault) });
  });

  test('a runtime given to a run of format 1 is caught', async () => {
    const store = await open(fixture('format-1.ballast'));
    store.write(() => undefined);
    tamper(store, "UPDATE runs SET runtime = 'Abacus' WHERE id = 1");
    expect(verify(store).fault).toMatch(/run 1 has been altered/);
  });

  test('an end that is cut off cleanly shows only against a kept head', async () => {
    const store = await filled();
    const kept = headOf(store).hash;
    tamper(
      store,
      `DELETE FROM contents WHERE hash = (SELECT content FROM versions WHERE id = 2); DELETE FROM versions WHERE id = 2;
       DELETE FROM log WHERE sequence = 4; UPDATE sqlite_sequence SET seq = 3`,
    );
    expect([verify(store).intact, verify(store, kept).intact]).toEqual([true, false]);
  });

  test('a wholly rewritten chain shows only against an earlier head', async () => {
    const store = await filled();
    const printed = headOf(store).hash;
    let previous = START.hash;
    for (const entry of store.all('SELECT * FROM log')) {
      const hash = entryHash({ ...entry, user: 'forger', previous });
      tamper(
        store,
        `UPDATE log SET user = 'forger', previous = '${previous}', hash = '${hash}' WHERE sequence = ${entry.sequence}`,
      );
      previous = hash;
    }
    expect([verify(store).intact, verify(store, printed).intact, verify(store, previous).intact]).toEqual([
      true,
      false,
      true,
    ]);
  });
});

test('a workspace that SQLite has tidied is intact', async () => {
  const store = await filled();
  store.database.exec('ANALYZE; VACUUM');
  expect(verify(store).intact).toBe(true);
});
