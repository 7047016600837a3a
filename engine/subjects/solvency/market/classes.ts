import type { SpreadTable } from './spread-factors.ts';

export const ASSET_LINES = [
  'property',
  'equities',
  'governmentBonds',
  'corporateBonds',
  'funds',
  'deposits',
  'loans',
  'other',
  'cash',
] as const;
export type AssetLine = (typeof ASSET_LINES)[number];

export type EquityType = 'type1' | 'type2' | 'infrastructure' | 'infrastructureCorporate';

export interface AssetClass {
  label: string;
  line: AssetLine;
  /** It moves with interest rates, and this gives its spread stress. */
  debt?: SpreadTable | 'exempt' | 'entered';
  equity?: EquityType;
  /** What other people's files call it. A word that could mean two charges, such as "Equity", is left out. */
  spellings: string[];
}

const DEFINED = {
  'government-bond': {
    label: 'Government bond',
    line: 'governmentBonds',
    debt: 'exempt',
    spellings: [
      'Government',
      'Govt',
      'Govt bond',
      'Sovereign',
      'Sovereign bond',
      'Supranational',
      'Supranational bond',
      'Treasury bill',
    ],
  },
  'other-government-bond': {
    label: 'Non-EEA government bond',
    line: 'governmentBonds',
    debt: 'government',
    spellings: ['Non-EEA government'],
  },
  'foreign-government-bond': {
    label: 'Government bond in a foreign currency',
    line: 'governmentBonds',
    debt: 'standard',
    spellings: [],
  },
  bond: {
    label: 'Corporate bond',
    line: 'corporateBonds',
    debt: 'standard',
    spellings: ['Corporate', 'Corp bond', 'Commercial paper', 'Subordinated bond'],
  },
  'covered-bond': {
    label: 'Covered bond',
    line: 'corporateBonds',
    debt: 'covered',
    spellings: ['Covered', 'Pfandbrief'],
  },
  'infrastructure-bond': {
    label: 'Qualifying infrastructure debt',
    line: 'corporateBonds',
    debt: 'infrastructure',
    spellings: [],
  },
  'infrastructure-corporate-bond': {
    label: 'Qualifying infrastructure corporate debt',
    line: 'corporateBonds',
    debt: 'infrastructure-corporate',
    spellings: [],
  },
  securitisation: {
    label: 'Securitisation',
    line: 'corporateBonds',
    debt: 'entered',
    spellings: ['Securitization', 'ABS', 'RMBS', 'CMBS', 'CLO'],
  },
  loan: {
    label: 'Loan',
    line: 'loans',
    debt: 'standard',
    spellings: ['Private loan', 'Corporate loan', 'Private debt'],
  },
  deposit: {
    label: 'Term deposit',
    line: 'deposits',
    debt: 'standard',
    spellings: ['Time deposit', 'Fixed deposit', 'Certificate of deposit'],
  },
  'guaranteed-deposit': { label: 'State-guaranteed deposit', line: 'deposits', debt: 'standard', spellings: [] },
  'equity-1': {
    label: 'Equity, type 1',
    line: 'equities',
    equity: 'type1',
    spellings: ['Listed equity', 'Listed equities', 'Listed share', 'Equity listed', 'Type 1 equity'],
  },
  'equity-2': {
    label: 'Equity, type 2',
    line: 'equities',
    equity: 'type2',
    spellings: [
      'Unlisted equity',
      'Unlisted equities',
      'Unlisted share',
      'Equity unlisted',
      'Private equity',
      'Type 2 equity',
    ],
  },
  'infrastructure-equity': {
    label: 'Qualifying infrastructure equity',
    line: 'equities',
    equity: 'infrastructure',
    spellings: [],
  },
  'infrastructure-corporate-equity': {
    label: 'Qualifying infrastructure corporate equity',
    line: 'equities',
    equity: 'infrastructureCorporate',
    spellings: [],
  },
  fund: {
    label: 'Fund, not looked through',
    line: 'funds',
    equity: 'type2',
    spellings: ['Investment fund', 'Hedge fund', 'Collective investment'],
  },
  property: {
    label: 'Property',
    line: 'property',
    spellings: ['Real estate', 'Investment property', 'Own-use property', 'Land and buildings'],
  },
  other: {
    label: 'Other asset',
    line: 'other',
    equity: 'type2',
    spellings: ['Commodity', 'Commodities', 'Alternative'],
  },
  cash: { label: 'Cash at bank', line: 'cash', spellings: ['Current account', 'Bank account'] },
} satisfies Record<string, AssetClass>;

export type ClassName = keyof typeof DEFINED;
export const CLASSES: Record<ClassName, AssetClass> = DEFINED;
