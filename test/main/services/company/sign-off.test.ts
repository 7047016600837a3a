import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listItems, saveItem } from '#db/items.ts';
import { reviewsOf } from '#db/reviews.ts';
import { withValue } from '#engine/foundation/documents/json.ts';
import { contentOf } from '#main/services/company/company.ts';
import { checkWithdrawal, currentRun, signOff, withdrawSignOff } from '#main/services/company/sign-off.ts';
import { standingClose } from '#main/services/company/standing.ts';
import { closeView } from '#main/services/company/view.ts';
import { runDetail } from '#main/services/workspace/history.ts';
import { runItem } from '#main/services/workspace/running.ts';
import { open } from '#test/db/support.ts';
import { workspace } from '#test/main/services/workspace/support.ts';
import { evaluated, near } from '#test/support.ts';
import { offered, opened, triangleAt } from './support.ts';

const EDITS = {
  triangle: [['values', 3, 2], 5000],
  reserve: [['development'], { tail: 1.3 }],
  company: [['currency'], 'USD'],
  close: [['lines', 0, 'ceded'], { share: 0.5 }],
};

function edit(store, wanted) {
  const { item } = listItems(store).find(({ kind }) => kind === wanted);
  saveItem(store, item, { content: withValue(contentOf(store, item), ...EDITS[wanted]) });
}

test('a signed close never changes, and is the opening of the next', () =>
  fc.assert(
    fc.asyncProperty(fc.shuffledSubarray([...Object.keys(EDITS), 'run'], { minLength: 1 }), async (acts) => {
      const store = await workspace();
      const item = await opened(store, offered(triangleAt('2024-12-31'), 'Motor', 'Marine'));
      const { summary, details } = await closeView(store, item, 'net');
      const { reserve } = (await standingClose(store, item)).close.total.gross;
      const run = await signOff(store, item, '', evaluated);
      for (const act of acts.filter((own) => own !== 'company'))
        await (act === 'run' ? runItem(store, item, evaluated) : edit(store, act));
      const next = await opened(store, offered(triangleAt('2025-12-31'), 'Motor', 'Marine'), item);
      near((await standingClose(store, next)).close.movement.opening, reserve);
      if (acts.includes('company')) edit(store, 'company');
      expect(await closeView(store, item, 'net')).toMatchObject(JSON.parse(JSON.stringify({ summary, details })));
      expect(await currentRun(store, item, evaluated)).toBe(run);
      store.close();
    }),
    { numRuns: 12 },
  ));

test('the live total is that of a run, after any edit', async () => {
  const store = await workspace();
  const item = await opened(store, offered(triangleAt('2024-12-31'), 'Motor', 'Marine'));
  for (const kind of Object.keys(EDITS)) {
    await standingClose(store, item);
    edit(store, kind);
    const { input, close } = await standingClose(store, item);
    const run = runDetail(store, await runItem(store, item, evaluated));
    expect([input.currency, close.total.net.reserve]).toEqual([run.input.currency, run.result.total.net.reserve]);
  }
});

test('a colleague’s sign-off is not labelled as the preparer’s, and withdrawing it takes a reason', async () => {
  const store = await workspace();
  const item = await opened(store, offered(triangleAt('2024-12-31'), 'Motor'));
  const chief = await open(store.path, { user: 'chief' });
  const id = await signOff(chief, item, 'Agreed.', evaluated);
  expect(() => checkWithdrawal(store, { id, status: 'draft' })).toThrow('give the reason');
  withdrawSignOff(store, item, 'A late claim.');
  await signOff(store, item, '', evaluated);
  expect(
    reviewsOf(store, id)
      .map(({ comment }) => comment)
      .filter((comment) => !/lines? (was )?agreed/.test(comment)),
  ).toEqual(['Agreed.', 'Sign-off withdrawn: A late claim.', 'The preparer’s own sign-off.']);
});
