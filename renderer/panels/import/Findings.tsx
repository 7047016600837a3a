import type { ReactNode } from 'react';
import { RATE_KINDS } from '#engine/foundation/curves/conversion.ts';
import { valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { GRAIN_LABELS } from '#engine/foundation/notation/calendar.ts';
import type { ImportOptions } from '#main/foundation/import/sheets/options.ts';
import { Check, Labelled, SelectField } from '#renderer/parts/controls/controls.tsx';
import { TextEntry } from '#renderer/parts/controls/TextEntry.tsx';
import { exactText, parseEntry } from '#renderer/parts/grid/cells.ts';
import { MONTH_NAMES } from '../triangle/options.ts';
import { type FindingsProps, pathOf } from './reading.ts';

const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1257',
  'shift_jis',
  'gbk',
  'macintosh',
];
const LAYOUTS = { wide: 'Origins down', transposed: 'Origins across', long: 'Long table', transactions: 'Loss run' };

const HELP: Record<string, string> = {
  sheet: 'Of the workbook.',
  block: 'One of several tables.',
  range: 'The cells to read, as B2:F6.',
  layout: 'How the data is arranged.',
  headerRow: 'The row of the headings.',
  'columns.origin': 'Decides the origin period.',
  'columns.development': 'Decides the age.',
  'columns.claim': 'For counts and caps.',
  'columns.premium': 'For exposure methods.',
  'columns.value': 'The one to take.',
  curve: 'A country or currency.',
  incremental: 'Running totals, or movements.',
  blanks: 'Before the latest diagonal.',
  originGrain: 'The length of an origin.',
  developmentGrain: 'The step between ages.',
  yearEndMonth: 'The financial year’s last month.',
  valuationDate: 'Later data is left out.',
  cap: 'An amount; blank for none.',
  threshold: 'Splits attritional from large.',
  percent: 'Whether 3 means 3%.',
  decimal: 'In numbers held as text.',
  dateOrder: 'In dates such as 03/04/25.',
  separator: 'Between the cells of a row.',
  encoding: 'Change it if letters look wrong.',
};

/** What was recognised, each as a control that overrides it. */
export function Findings({ target, preview, options, onOptions }: FindingsProps): ReactNode {
  const { found, sheets, blocks, headings } = preview;
  const current = (option: string): unknown => valueAt(options, pathOf(option)) ?? valueAt(found, pathOf(option));
  const set = (option: string, value: unknown): void =>
    onOptions(
      withValue(
        option === 'incremental' ? { ...options, movements: undefined } : options,
        pathOf(option),
        value,
      ) as ImportOptions,
    );
  const select = (
    option: string,
    label: string,
    choices: Record<string, string> | string[],
    blank = 'As recognised',
    read: (key: string) => unknown = (key) => key,
  ): ReactNode => (
    <SelectField
      label={label}
      help={HELP[option]}
      value={current(option)?.toString()}
      options={choices}
      blank={blank}
      onChoose={(key) => set(option, key && read(key))}
    />
  );
  const entry = (option: string, label: string, type: 'date' | 'number' | 'text'): ReactNode => (
    <Labelled label={label} help={HELP[option]}>
      {(control) => (
        <TextEntry
          {...control}
          type={type === 'date' ? type : 'text'}
          value={exactText({ value: current(option) as string, format: 'number' })}
          onCommit={(text) => set(option, parseEntry(text, { format: type === 'number' ? 'amount' : 'text' }))}
        />
      )}
    </Labelled>
  );
  const several = (option: string, label: string, choices: string[]): ReactNode => {
    const chosen = (current(option) ?? []) as string[];
    return (
      <fieldset className="wide row wrap">
        <legend>{label}</legend>
        {choices.map((name) => (
          <Check
            key={name}
            label={name}
            checked={chosen.includes(name)}
            onChange={(on) => set(option, on ? [...chosen, name] : chosen.filter((other) => other !== name))}
          />
        ))}
      </fieldset>
    );
  };
  const holds = target.as === 'any' ? preview.holds : target.as;
  const [isCurve, isTriangle] = [holds === 'curve', target.as !== 'table' && holds !== 'curve'];
  const isTable = isTriangle && headings.length > 0;
  const isLossRun = current('layout') === 'transactions';
  const free = headings.filter((name) => name !== current('columns.origin') && name !== current('columns.development'));
  const yes = (key: string): boolean => key === 'true';
  return (
    <div className="fields findings">
      {sheets.length > 1 &&
        select('sheet', 'Sheet', {
          ...Object.fromEntries(sheets.map((name) => [name, name])),
          ...(isTriangle && { '*': 'All that hold triangles' }),
        })}
      {blocks.length > 1 &&
        select(
          'block',
          'Block',
          Object.fromEntries(blocks.map((title, k) => [k + 1, title])),
          `All ${blocks.length}`,
          Number,
        )}
      {entry('range', 'Range', 'text')}
      {isTriangle && select('layout', 'Layout', LAYOUTS)}
      {!isCurve && entry('headerRow', 'Header row', 'number')}
      {isTable && select('columns.origin', isLossRun ? 'Loss date' : 'Origin column', headings)}
      {isTable && select('columns.development', isLossRun ? 'Transaction date' : 'Development column', headings)}
      {isTable &&
        (isLossRun ? select('columns.claim', 'Claim column', free) : select('columns.premium', 'Premium column', free))}
      {isCurve && headings.length > 1 && select('curve', 'Curve', headings)}
      {isCurve && select('rates', 'The file gives', RATE_KINDS)}
      {isCurve && select('maturities', 'Maturities in', { years: 'Years', months: 'Months' })}
      {target.as === 'table' && headings.length > 1 && select('columns.value', 'Column', headings)}
      {isTriangle && select('incremental', 'Amounts', { false: 'Cumulative', true: 'Incremental' }, undefined, yes)}
      {isTriangle && !isLossRun && select('blanks', 'Blank cells', { missing: 'Missing', zero: 'Zero' })}
      {options.developmentIn &&
        select('developmentIn', 'Development in', { ages: 'Ages', calendar: 'Calendar periods' })}
      {options.dropRest && select('dropRest', 'What cannot be read', { true: 'Is left out' }, 'Is asked about', yes)}
      {Object.entries(options.totalRows ?? {}).map(([row, isTotal]) => (
        <Check
          key={row}
          label={`Row ${row} is a total`}
          checked={isTotal}
          onChange={(on) => set(`totalRows.${row}`, on)}
        />
      ))}
      {options.movements && several('movements', 'Incremental', isTable ? free : blocks)}
      {isTriangle && select('originGrain', 'Origin grain', GRAIN_LABELS)}
      {isTriangle && select('developmentGrain', 'Development grain', GRAIN_LABELS)}
      {isTriangle && select('yearEndMonth', 'Year end', MONTH_NAMES, 'As labelled', Number)}
      {isTriangle && entry('valuationDate', 'Valuation date', 'date')}
      {isLossRun && entry('cap', 'Cap on each claim', 'number')}
      {isLossRun && entry('threshold', 'Large claims above', 'number')}
      {!isTriangle &&
        select('percent', 'Rates without a % sign', { false: 'Fractions', true: 'Per cent' }, undefined, yes)}
      {select('decimal', 'Decimal mark', { '.': 'Point: 1,234.56', ',': 'Comma: 1.234,56' }, 'Not needed')}
      {isTriangle &&
        select('dateOrder', 'Date order', { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' }, 'Not needed')}
      {sheets.length === 0 &&
        select('separator', 'Separator', { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar', ' ': 'Space' })}
      {sheets.length === 0 && select('encoding', 'Encoding', ENCODINGS)}
      {isTable && several('columns.values', 'Measures', isLossRun ? [...new Set([...free, 'Claim count'])] : free)}
      {isTable && several('columns.segments', 'Segments by', free)}
    </div>
  );
}
