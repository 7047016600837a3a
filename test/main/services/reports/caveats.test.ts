import { expect, test } from 'vitest';
import { reportOf } from '#main/services/reports/presets.ts';
import { BOOK, decision, position } from '#test/engine/subjects/decisions/support.ts';
import { onPath } from '../../../../scripts/setup.js';
import { pdfPages, reporting, workbook } from './support.ts';

const { report, store, stored } = await reporting();
const board = { preset: 'board' };
const storms = (more) =>
  position({
    close: { valuationDate: '2025-12-31', lines: [{ ...BOOK, segment: 'property' }] },
    catastrophe: { natural: [{ peril: 'windstorm', region: 'France', property: 100_000 }] },
    notExposed: { fire: true },
    typed: { market: 0 },
    ...more,
  });
const caveatsOf = async (document) => reportOf(store, [await stored(document)], board).front.caveats;

test.skipIf(!onPath('pdftotext'))('every format has the regime and the caveats under the ratio', async () => {
  const ids = [await stored(storms({ regime: 'uk' }))];
  const texts = [
    pdfPages(await report(ids, 'pdf', board))[0],
    new TextDecoder().decode(await report(ids, 'html', board)),
    (await workbook(await report(ids, 'xlsx', board))).getWorksheet('Summary').getSheetValues().join(),
  ];
  for (const text of texts)
    expect(text.replace(/\s+/g, ' ')).toMatch(
      /Solvency ratio.*Regime: Solvency UK.*no catastrophe charge for fire.*upper bound.*natural perils are provisional/,
    );
});

test('the compared ratio has its caveats, until a cover is declared', async () => {
  expect(await caveatsOf(storms({ regime: 'eu-2020' }))).toMatch(
    /EU 2020.*2027 rules, the factors for natural perils and the MCR are provisional.*lacks the 80% factor for Hull/,
  );
  const terms = [{ name: 'Hull', claimsExpenseRatio: 0, hasLayers: true }];
  expect(await caveatsOf(storms({ regime: 'eu-2020', terms }))).not.toContain('80%');
});

test('a decision and a plan carry their position’s caveats, and a plan its change of rules', async () => {
  const reinsurance = decision({ solvency: storms({ regime: undefined }), simulations: 100 });
  const investments = { equityShare: 0, bondDuration: 0 };
  expect(await caveatsOf(reinsurance)).toMatch(/EU 2020.*upper bound/);
  expect(await caveatsOf({ kind: 'capital-plan', reinsurance, programme: 'Share', years: 2, investments })).toMatch(
    /EU 2020.*upper bound.*From 31 Dec 2027 the plan follows the 2027 rules.*provisional/,
  );
});

test('a study gives its notes, and a run without a regime has no caveats', async () => {
  const { catastrophe } = storms({});
  expect(await caveatsOf({ kind: 'catastrophe-risk', regime: 'uk', ...catastrophe })).toMatch(/UK.*upper bound/);
  expect(await caveatsOf({ triangle: { values: [[1, 2], [3]] } })).toBe('');
});
