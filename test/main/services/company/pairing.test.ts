import { expect, test } from 'vitest';
import { chosenRoles, measured, proposedRoles } from '#main/services/company/pairing.ts';

test.each([
  [['IncurLoss', 'CumPaidLoss', 'BulkLoss'], { paid: 'CumPaidLoss', incurred: 'IncurLoss' }],
  [
    ['Paid', 'Reported', 'Number of paid claims'],
    { paid: 'Paid', incurred: 'Reported', counts: 'Number of paid claims' },
  ],
  [['Gross paid', 'Ceded paid', 'Net paid'], { paid: 'Gross paid', cededPaid: 'Ceded paid' }],
  [['Paid indemnity', 'Paid expenses'], {}],
  [['Amounts'], { paid: 'Amounts' }],
])('the roles of %j', (measures, roles) => expect(proposedRoles(measures)).toEqual(roles));

test.each([
  [
    ['Motor paid 2025', 'Motor incurred 2025', 'Marine'],
    ['Motor: Paid', 'Motor: Incurred', 'Marine: Amounts'],
  ],
  [
    ['Paid', 'Incurred'],
    ['All lines: Paid', 'All lines: Incurred'],
  ],
])('triangles named %j in one folder', (names, expected) => {
  const found = measured(names.map((name) => ({ name, folder: 'Book', triangle: { values: [] } })));
  expect(found.map(({ line, measure }) => `${line}: ${measure}`)).toEqual(expected);
});

test('closed counts are told from reported and open ones', () => {
  const roles = proposedRoles(['Paid', 'Incurred', 'Reported count', 'Closed count', 'Open count']);
  expect(roles).toMatchObject({ paid: 'Paid', incurred: 'Incurred', counts: 'Reported count', closed: 'Closed count' });
  const names = ['Motor paid', 'Motor reported counts', 'Motor closed claim counts'];
  const found = measured(names.map((name) => ({ name, folder: '', triangle: { values: [[1]] } })));
  expect(found.map(({ line }) => line)).toEqual(['Motor', 'Motor', 'Motor']);
});

test.each([
  ['Paiements cumulés', 'Charge dossier/dossier', 'Charge ultime'],
  ['Gezahlte Schäden', 'Schadenaufwand', 'Rückstellung'],
  ['Pagamenti', 'Costo dei sinistri', 'Costo medio'],
  ['Pagato cumulato', 'Costo sinistri (pagato + riservato)', 'Riservato'],
  ['Pagos', 'Coste incurrido', 'Reserva'],
  ['Betalingen', 'Schadelast', 'Voorziening'],
])('%s and %s pair, for one line or many, from a file or a folder', (paid, incurred, other) => {
  const offers = [
    (heading) => ({ name: 'Auto', folder: heading }),
    (heading) => ({ name: 'Auto', folder: `Book/2024/${heading}`, item: 1 }),
    (heading) => ({ name: heading, folder: '' }),
  ];
  for (const offer of offers) {
    const found = measured([paid, incurred, other].map((own) => ({ ...offer(own), triangle: { values: [] } })));
    expect(proposedRoles(found.map(({ measure }) => measure))).toEqual({ paid, incurred });
  }
});

test('a role that was remembered by the end of its heading finds the whole', () =>
  expect(chosenRoles({ paid: 'Payé', incurred: 'D' }, ['Payé', 'Charge D/D'])).toEqual({
    paid: 'Payé',
    incurred: 'Charge D/D',
  }));
