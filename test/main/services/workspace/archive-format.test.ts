import { expect, test } from 'vitest';
import { sha256 } from '#db/store.ts';
import { checkedArchive } from '#main/services/workspace/archive-format.ts';
import { addTriangle, archiveOf, rebuilt, runOf, workspace } from './support.ts';

test('deep nesting inside an archived content is refused with its place', async () => {
  const store = await workspace();
  const body = `{"values": ${'['.repeat(20_000)}${']'.repeat(20_000)}}`;
  const file = rebuilt(archiveOf(store, [await runOf(store, addTriangle(store, 'Paid'))]), ({ contents, versions }) => {
    versions[0].content = sha256(body);
    contents[sha256(body)] = body;
  });
  expect(() => checkedArchive(file)).toThrow('“Paid” in the archive is nested more than 100 levels deep, at values[0]');
});
