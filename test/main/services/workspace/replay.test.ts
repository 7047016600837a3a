import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { findRuns } from '#db/runs.ts';
import { Store } from '#db/store.ts';
import { verify } from '#db/verify.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { runDetail } from '#main/services/workspace/history.ts';
import { holds, replayRun } from '#main/services/workspace/replay.ts';
import { scratch } from '#test/support.ts';

/** The runs whose figures a listed correction moves. Every other must hold. */
const CORRECTED = {
  'Omega against the standard formula': ['expected-cost'],
  'Omega, six strategies': ['expected-cost'],
  'Epsilon, six strategies': ['expected-cost'],
  'Marine tower': ['expected-cost', 'annual-covers', 'mass-points'],
  'Motor adverse development cover': ['transfer-timing'],
  'Standard formula': ['risk-margin-by-regime', 'operational-provisions'],
};

test.each([
  ['format-1.ballast', (bytes) => bytes],
  ['examples-1.0.0.ballast.gz', gunzipSync],
])('%s opens, verifies and replays', { timeout: 300_000 }, async (file, unpack) => {
  const store = await Store.open(scratch('released.ballast', unpack(readFileSync(`test/fixtures/${file}`))), {
    user: 'tester',
  });
  expect(verify(store).intact).toBe(true);
  const runs = findRuns(store, {});
  expect(runs.length).toBeGreaterThan(1);
  for (const { id, name } of runs) {
    const run = runDetail(store, id);
    const outcome = await replayRun(run, singleThread);
    const cited = outcome.corrections.map((correction) => correction.id);
    expect(
      outcome.differences.filter(({ correction }) => !correction),
      name,
    ).toEqual([]);
    expect(cited, name).toEqual(CORRECTED[name] ?? []);
    expect(holds(outcome), name).toBe(cited.length === 0);
    expect(run.corrections.map((correction) => correction.id)).toEqual(expect.arrayContaining(cited));
  }
  store.close();
});

test('released reviews with open origins, short diagonals and restated history are corrected, never different', async () => {
  const bytes = gunzipSync(readFileSync('test/fixtures/interim-reviews-1.0.0.ballast.gz'));
  const store = await Store.open(scratch('interim.ballast', bytes), { user: 'tester' });
  const outcomes = await Promise.all(
    findRuns(store, {}).map(({ id }) => replayRun(runDetail(store, id), singleThread)),
  );
  expect(outcomes.map(({ verdict }) => verdict)).toEqual(Array(6).fill('corrected'));
  store.close();
});

test('the example insurer’s last close, as release 1.3.0 stored it, verifies and replays', async () => {
  const bytes = gunzipSync(readFileSync('test/fixtures/examples-1.3.0.ballast.gz'));
  const store = await Store.open(scratch('insurer.ballast', bytes), { user: 'tester' });
  expect(verify(store).intact).toBe(true);
  const runs = findRuns(store, { limit: 7 });
  expect(runs.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['close', 'solvency', 'capital-plan']));
  for (const { id, name } of runs) expect(holds(await replayRun(runDetail(store, id), singleThread)), name).toBe(true);
  store.close();
}, 120_000);
