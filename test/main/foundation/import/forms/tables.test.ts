import { expect, test } from 'vitest';
import { loadFiles } from '#main/services/workspace/documents.ts';
import { scratch } from '#test/support.ts';

const file = (text, more) => ({ file: scratch('table.csv', text), ...more });

const loaded = async (document) => (await loadFiles(document, '.')).document;

test('a portfolio and its matrix, which follows the order of the lines', async () => {
  const lines = file(
    'Line;Expected claims;σq;Mean claim;Claim CV;Management ratio (%)\nA;1.200;10%;3.500,5;2\nB;30;0,2;900;1,5;4,5',
  );
  const {
    lines: [a, b],
    dependence,
  } = await loaded({
    kind: 'premium-risk',
    dependence: { correlation: file(',C,B,A\nC,1\nB,0.1,1\nA,0.2,0.3,1') },
    lines,
  });
  expect(a).toMatchObject({
    name: 'A',
    expectedClaims: 1200,
    structureSd: 0.1,
    severity: { distribution: 'lognormal', mean: 3500.5, cv: 2 },
  });
  expect(b.expenses.management.ratio).toBe(0.045);
  expect(dependence.correlation).toEqual([
    [1, 0.3],
    [0.3, 1],
  ]);
});

test('counterparties, with an unknown column refused by name', async () => {
  const document = (text) => loaded({ kind: 'counterparty-default', counterparties: file(text) });
  expect((await document('name,probability,Loss given default\nRe,0.5%,300')).counterparties).toEqual([
    { name: 'Re', probability: 0.005, lossGivenDefault: 300 },
  ]);
  await expect(document('name,probability,Rating\nRe,0.01,AA')).rejects.toThrow(
    /counterparties: .*"Rating" is not a known column/,
  );
});

test.each([
  ['cashFlows', 'Payment\n#DIV/0!\n50\n20', /row 2, column A: "#DIV\/0!"/],
  ['cashFlows', 'n/a\n50\n20', /row 1, column A: "n\/a"/],
  ['cashFlows', 'Payment\nabout 100\n50\n20', /row 2, column A: "about 100"/],
  ['cashFlows', '100\nsoon\n50\n20', /row 2, column A: "soon"/],
  ['cashFlows', 'Payment\n100\n50\n\n20', /row 4, column A: "" leaves a gap/],
  ['cashFlows', 'Year,Payment\n1,\n2,50\n3,20', /Several columns hold numbers/],
  ['spotRates', 'Rate\n2%\nn/a\n3%\n3%', /row 3, column A: "n\/a"/],
  ['spotRates', 'Rate\n2%\n\n3%\n3%\n3%', /row 3, column A: "" leaves a gap/],
  ['spotRates', 'Year,Rate\n1,#REF!\n2,3%\n3,3%', /row 2, column B: "#REF!"/],
])('a spoilt value in %s is refused, and does not shift the rest: %j', async (field, text, message) => {
  const document = { kind: 'technical-provisions', [field]: { file: scratch('list.csv', text) } };
  await expect(loadFiles(document, '.')).rejects.toThrow(message);
});

test('a single column with decimal commas is one list, not two', async () => {
  expect((await loaded({ kind: 'claims-fit', claims: file('Amount\n1234,5\n99,25\n7') })).claims).toEqual([
    1234.5, 99.25, 7,
  ]);
});

test('a modeller’s event table adds its two standard deviations, and is asked for its line', async () => {
  const text = 'EVENTID,RATE,PERSPVALUE,STDDEVI,STDDEVC\n7001,0.01,500,30,12';
  const events = async (more) =>
    (await loaded({ kind: 'premium-risk', lines: [{ name: 'A' }, { name: 'B' }], events: file(text, more) })).events;
  await expect(events({})).rejects.toThrow(/Which one are all these rows of.*"A", "B"/);
  expect(await events({ line: 'B' })).toEqual([{ event: '7001', rate: 0.01, line: 'B', loss: 500, sd: 42 }]);
});
