import { expect, test } from 'vitest';
import { all, one, VALUES } from '#test/main/foundation/import/support.ts';

test.each([
  ['no labels', '100\t150\t160\n110\t170\t\n120\t\t\n'],
  ['origins but no header', '2021\t100\t150\t160\n2022\t110\t170\n2023\t120\n'],
  ['ages but no origins', '12,24,36\n100,150,160\n110,170,\n120,,'],
  ['no corner, as R writes it', '"1","2","3"\n"2021",100,150,160\n"2022",110,170,NA\n"2023",120,NA,NA'],
  ['numbered origins, newest first', ',1,2,3\n3,120\n2,110,170\n1,100,150,160'],
  ['ages out of order', 'AY,1,3,2\n2021,100,160,150\n2022,110,,170\n2023,120,,'],
  ['a sep= line, blank rows and columns', 'sep=;\nAY;;12;;24;36\n\n2021;;100;;150;160\n\n2022;;110;;170\n2023;;120'],
  [
    'a total column and a total row',
    'AY,12,24,36,Total\n2021,100,150,160,410\n2022,110,170,,280\n2023,120,,,120\nTotal,330,320,160,810',
  ],
  ['a title of several cells', 'Motor,Paid,EUR\nAY,12,24,36\n2021,100,150,160\n2022,110,170\n2023,120'],
  [
    'link ratios underneath',
    'AY,12,24,36\n2021,100,150,160\n2022,110,170\n2023,120\n\nAY,12-24,24-36\n2021,1.5,1.07\n2022,1.55',
  ],
  ['origins at the right', '2023,2022,2021,Origin\n160,150,100,2021\n170,110,,2022\n120,,,2023'],
  ['full-width digits and years with separators', 'AY;１;２;３\n2.021;１００;150;160\n2.022;110;170\n2.023;120'],
  [
    'a row of units',
    'Origin,Dev,Paid\n,years,EUR\n2021,1,100\n2021,2,150\n2021,3,160\n2022,1,110\n2022,2,170\n2023,1,120',
  ],
  ['split years', 'UY,1,2,3\n2010/11,100,150,160\n2011/12,110,170\n2012/13,120'],
  ['text origins', 'Year,Dev 0,Dev 1,Dev 2\nOld,100,150,160\nMiddle,110,170\nNew,120'],
  ['a heading above the ages', ',Development year\nAccident year,1,2,3\n2021,100,150,160\n2022,110,170\n2023,120'],
])('%s', async (_, text) => expect((await one(text)).values).toEqual(VALUES));

test.each([
  'AY,Premium,12,24,36\n2021,2000,100,150,160\n2022,2010,110,170\n2023,2020,120',
  'AY,12,24,36,,Earned premium\n2021,100,150,160,,2000\n2022,110,170,,,2010\n2023,120,,,,2020',
])('a premium column is kept', async (text) => {
  expect(await one(text)).toMatchObject({ values: VALUES, premium: [2000, 2010, 2020], firstPeriod: '2021-01' });
});

test.each([
  [
    'AY,1,2,3,4,5\n2022,1,2,3,4,5\n2023,1',
    { originGrain: 'year', developmentGrain: 'quarter', valuationDate: '2023-03-31' },
  ],
  ['AQ,3,6\n2023Q1,1,2\n2023Q2,1', { originGrain: 'quarter', valuationDate: '2023-06-30' }],
  ['Month,0,1\nJan-23,1,2\nFeb-23,1', { originGrain: 'month', valuationDate: '2023-02-28' }],
  ['AY,6,18\n2022,1,2\n2023,1', { developmentGrain: 'year', firstAge: 6, valuationDate: '2023-06-30' }],
  ['Year end,12,24\n30/06/2022,1,2\n30/06/2023,1', { firstPeriod: '2021-07', valuationDate: '2023-06-30' }],
  ['Start,3,6\n01/04/2023,1,2\n01/07/2023,1', { firstPeriod: '2023-04', valuationDate: '2023-09-30' }],
  [
    'AY,31/12/2021,31/12/2022,30/06/2023\n2021,1,2,3\n2022,,4,5\n2023,,,6',
    { values: [[1, 2, 3], [4, 5], [6]], developmentGrain: 'year', valuationDate: '2023-06-30' },
  ],
  [
    'AY,12,24,36\n2021,100,150,160\n2022,0,0,0\n2023,0,0,0',
    { values: [[100, 150, 160], [0, 0], [0]], valuationDate: '2023-12-31' },
  ],
  ['AY,12,24,36\n2021,,150,160\n2023,120', { values: [[null, 150, 160], [], [120]] }],
])('the calendar of %j', async (text, expected) => expect(await one(text)).toMatchObject(expected));

const stacked = 'Paid\nAY,12,24\n2022,1,2\n2023,3\n\nIncurred\nAY,12,24\n2022,4,5\n2023,6';

test.each([
  stacked,
  'Paid,,,,Incurred\nAY,12,24,,AY,12,24\n2022,1,2,,2022,4,5\n2023,3,,,2023,6',
  'Measure,AY,12,24\nPaid,2022,1,2\nPaid,2023,3\nIncurred,2022,4,5\nIncurred,2023,6',
])('several triangles on one sheet: %j', async (text) => {
  expect((await all(text)).triangles.map(({ name, triangle }) => [name, triangle.values])).toEqual([
    ['Paid', [[1, 2], [3]]],
    ['Incurred', [[4, 5], [6]]],
  ]);
  await expect(one(text)).rejects.toThrow(/Paid and Incurred.*"block"/);
  expect((await one(text, { block: 'incurred' })).values).toEqual([[4, 5], [6]]);
});

test.each([
  ['AY,12,24\n2022,100,1O5\n2023,120', /row 2, column C: "1O5" is not a number/],
  ['AY;12;24\n2022;100,5;150.5\n2023;120', /row 2, column C.*decimal comma/],
  ['AY,12,24,36\n2021,1,2,3\n2O22,1,2\n2023,1', /row 3, column A: "2O22"/],
  ['AY,12,24\n2022,1,2\n2022,1', /"2022" appears twice/],
  ['AY,12,24\n2022,"1,2\n2023,1', /row 2: a quotation mark/],
  ['AY,#REF!,2,3\n2021,1,2,3\n2022,1,2\n2023,1', /row 1, column B: "#REF!"/],
  ['AY,1,2,x,4\n2020,1,2,3,4\n2021,1,2,3\n2022,1,2', /row 1, column D: "x"/],
  ['Origin,2021,2022', /no triangle was found/],
  ['Dear all,\nplease find attached', /no triangle was found/],
])('%j is refused at its place', (text, message) => expect(one(text)).rejects.toThrow(message));

test('a blank increment is asked about, and rows that are left out are said', async () => {
  const text = 'AY,12,24,36\nPrior,9,9,9\n2021,100,-,10\n2022,110,60\n2023,120';
  await expect(one(text, { incremental: true })).rejects.toThrow(/"blanks"/);
  expect(await one(text, { incremental: true, blanks: 'zero' })).toMatchObject({
    values: [[100, 0, 10], [110, 60], [120]],
    notes: [expect.stringMatching(/Prior/)],
  });
});
