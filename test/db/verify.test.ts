import { describe, expect, test } from 'vitest';
import { entryHash, headOf, START } from '#db/log.ts';
import { verify } from '#db/verify.ts';
import { filled } from './support.ts';

describe('tampering', () => {
  async function unguarded() {
    const store = await filled();
    for (const { name } of store.all("SELECT name FROM sqlite_master WHERE type = 'trigger'"))
      store.database.exec(`DROP TRIGGER ${name}`);
    store.database.pragma('foreign_keys = off');
    return store;
  }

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
    ["INSERT INTO reviews VALUES (2, 1, 'signed-off', 0, '', 'x', '')", /no entry for review record 2/],
    ['DROP TABLE reviews', /damaged/],
  ])('%s is caught', async (sql, fault) => {
    const store = await unguarded();
    store.database.exec(sql);
    expect(verify(store)).toMatchObject({ intact: false, fault: expect.stringMatching(fault) });
  });

  test('a wholly rewritten chain shows only against an earlier head', async () => {
    const store = await unguarded();
    const printed = headOf(store).hash;
    let previous = START.hash;
    for (const entry of store.all('SELECT * FROM log')) {
      const hash = entryHash({ ...entry, user: 'forger', previous });
      store.insert(
        "UPDATE log SET user = 'forger', previous = ?, hash = ? WHERE sequence = ?",
        previous,
        hash,
        entry.sequence,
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
