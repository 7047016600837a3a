import { expect, test } from 'vitest';
import { fieldOf } from '#engine/foundation/inputs/field.ts';
import { marketSchema } from '#engine/subjects/solvency/market/schema.ts';
import { importFile } from '#main/foundation/import/import.ts';
import { Question } from '#main/foundation/import/sheets/options.ts';
import { scratch, total } from '#test/support.ts';

const target = { as: 'table', field: fieldOf(marketSchema).fields.holdings, names: [] };
const read = (text, options = {}) => importFile(scratch('holdings.csv', text), target, options, {});
const HEAD = 'Name,Asset class,Market value,Rating,Ccy,Maturity date\n';

test('a custodian’s headings, classes, ratings and dates', async () => {
  const { value } = await read(
    'Counterparty;Asset class;Market value (EUR);Rating;Ccy;Modified duration;Coupon (%);Maturity date\n' +
      'A;Government bonds;1.000,5;AA-;eur;4,5;2,5;15/03/2031\nB;Corporate bond;20;Baa2;USD;;;\nC;Listed equity;30;NR;£;;;n/a\nD;REAL ESTATE;40;4;;;;',
  );
  expect(value).toEqual([
    {
      name: 'A',
      issuer: 'A',
      class: 'government-bond',
      value: 1000.5,
      step: 1,
      currency: 'EUR',
      duration: 4.5,
      coupon: 0.025,
      maturity: '2031-03-15',
    },
    { name: 'B', issuer: 'B', class: 'bond', value: 20, step: 3, currency: 'USD' },
    { name: 'C', issuer: 'C', class: 'equity-1', value: 30, currency: 'GBP' },
    { name: 'D', issuer: 'D', class: 'property', value: 40, step: 4 },
  ]);
});

test('columns that are not read are asked about, and then noted', async () => {
  const text = 'ISIN,Name,Description,Class,Value,Nominal\nX1,A,Long name,Cash,5,5';
  const asked = await read(text).catch((error) => error);
  expect(asked).toBeInstanceOf(Question);
  expect(asked.option).toBe('dropRest');
  expect(asked.question).toMatch(/"ISIN", "Description" \(beside "Name"\) and "Nominal"/);
  const { value, notes } = await read(text, { dropRest: true });
  expect(value).toEqual([{ name: 'A', class: 'cash', value: 5 }]);
  expect(notes.join()).toMatch(/"Nominal" are left out/);
});

test.each([
  ['B,Equity,1,,,', /row 3, column B: "Equity" is not a known class/],
  ['B,,1,,,', /row 3, column B: "" is blank/],
  ['B,Bond,1,A-2,,', /row 3, column D: "A-2" is not a known credit quality step/],
  ['B,Bond,1,7,,', /row 3, column D/],
  ['B,Bond,1,A,EUX,', /row 3, column E: "EUX" is not a known currency/],
  ['B,Bond,1,A,EUR,2031', /row 3, column F: "2031" is not a date/],
])('%s is refused by its row', (line, message) => expect(read(HEAD + 'A,Cash,1,,,\n' + line)).rejects.toThrow(message));

test('a class is never assumed', () => expect(read('Name,Value\nA,1')).rejects.toThrow(/headed "Class" is needed/));

test('totals are left out with a note, but not a holding that is named like one', async () => {
  const { value, notes } = await read(
    HEAD + 'Total return 2030,Bond,1,,,\nTotal corporate bonds,Corporate bond,1,,,\nSubtotal,Bond,1,,,\nTotal,,1,,,',
  );
  expect(value.map(({ name }) => name)).toEqual(['Total return 2030']);
  expect(notes.join()).toMatch(/row 3 .*row 4 .*row 5/);
});

test('the example’s holdings', async () => {
  const { value } = await importFile('examples/holdings.csv', target, {}, {});
  expect(total(value.map((own) => own.value))).toBe(330e6);
});

test('headings and classes in another language are asked about, one word at a time', async () => {
  const text = 'Innehav;;\nNamn;Slag;Värde\nBund 2030;Statspapper;1.000,5\nDAX;Aktie;20\nOAT;statspapper;7\n';
  const answers = {
    Namn: 'Name',
    Slag: 'Class',
    Värde: 'Value',
    Statspapper: 'Government bond',
    Aktie: 'Equity, type 1',
  };
  const readAs = {};
  for (const [word, answer] of Object.entries(answers)) {
    const question = await read(text, { readAs }).catch((error) => error);
    const offered = question.choices.map(({ option = question.option, value }) => [option, value]);
    expect(offered).toContainEqual([`readAs.${word}`, answer]);
    readAs[word] = answer;
  }
  expect((await read(text, { readAs })).value).toEqual([
    { name: 'Bund 2030', class: 'government-bond', value: 1000.5 },
    { name: 'DAX', class: 'equity-1', value: 20 },
    { name: 'OAT', class: 'government-bond', value: 7 },
  ]);
});

test.each([
  [
    "Libellé;Émetteur;Classe d'actif;Valeur de marché;Notation;Sensibilité;Devise",
    'Obligations d’entreprises',
    'Immobilier',
    'Actions',
  ],
  [
    'Bezeichnung;Emittent;Anlageart;Zeitwert;Bonität;Modifizierte Duration;Währung',
    'Unternehmensanleihen',
    'Immobilien',
    'Aktien',
  ],
  [
    'Titolo;Emittente;Tipologia;Valore di mercato;Rating;Duration modificata;Divisa',
    'Obbligazioni societarie',
    'Immobili',
    'Azioni',
  ],
  [
    'Nombre;Emisor;Clase de activo;Valor de mercado;Calificación;Duración modificada;Moneda',
    'Bonos corporativos',
    'Inmuebles',
    'Acciones',
  ],
  ['Naam;Uitgever;Beleggingscategorie;Marktwaarde;Rating;Duratie;Valuta', 'Bedrijfsobligaties', 'Vastgoed', 'Aandelen'],
])('%s needs no answer, except for the type of its equity', async (head, bond, property, equity) => {
  const text = `${head}\nA;X;${bond};1 000,50;BBB;5,5;EUR\nB;Y;${property};20,00;;;CHF\n`;
  expect((await read(text)).value).toEqual([
    { name: 'A', issuer: 'X', class: 'bond', value: 1000.5, step: 3, duration: 5.5, currency: 'EUR' },
    { name: 'B', issuer: 'Y', class: 'property', value: 20, currency: 'CHF' },
  ]);
  await expect(read(`${text}C;Z;${equity};1,00;;;EUR`)).rejects.toMatchObject({ option: `readAs.${equity}` });
});
