import type { ReactNode } from 'react';
import { GRAIN_LABELS } from '#engine/foundation/notation/calendar.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { MONTH_NAMES } from '#renderer/panels/triangle/options.ts';
import { Block } from '#renderer/parts/controls/Block.tsx';
import { Labelled, SelectField } from '#renderer/parts/controls/controls.tsx';
import { TextEntry } from '#renderer/parts/controls/TextEntry.tsx';

export function CalendarFields({
  triangle,
  onChange,
}: {
  triangle: Triangle;
  onChange(change: Partial<Triangle>): void;
}): ReactNode {
  const {
    incremental,
    originGrain = 'year',
    developmentGrain = originGrain,
    firstPeriod,
    valuationDate,
    yearEndMonth,
    firstAge,
  } = triangle;
  const entry = (
    label: string,
    help: string,
    type: string,
    value: string | undefined,
    change: (text: string | undefined) => Partial<Triangle>,
    unit?: string,
  ): ReactNode => (
    <Labelled label={label} help={help} unit={unit}>
      {(control) => (
        <TextEntry
          {...control}
          type={type}
          value={value ?? ''}
          onCommit={(text) => onChange(change(text || undefined))}
        />
      )}
    </Labelled>
  );
  return (
    <Block title="Calendar and currency">
      <div className="fields">
        <SelectField
          label="Amounts were given as"
          help="Changes how they are read, not the figures."
          value={incremental ? 'incremental' : 'cumulative'}
          options={{ cumulative: 'Cumulative', incremental: 'Incremental' }}
          onChoose={(basis) => onChange({ incremental: basis === 'incremental' })}
        />
        <SelectField
          label="Origin grain"
          help="The length of an origin period."
          value={originGrain}
          options={GRAIN_LABELS}
          onChoose={(grain) => onChange({ originGrain: grain })}
        />
        <SelectField
          label="Development grain"
          help="The step from one age to the next."
          value={developmentGrain}
          options={GRAIN_LABELS}
          onChoose={(grain) => onChange({ developmentGrain: grain })}
        />
        {entry('First origin starts', 'Labels the origins.', 'month', firstPeriod, (text) => ({
          firstPeriod: text,
          origins: text ? undefined : triangle.origins,
        }))}
        {entry('Valuation date', 'Later cells are the future.', 'date', valuationDate, (text) => ({
          valuationDate: text,
        }))}
        {entry(
          'First age',
          'One development period if blank.',
          'number',
          firstAge?.toString(),
          (text) => ({ firstAge: text ? Number(text) : undefined }),
          'months',
        )}
        <SelectField
          label="Year end"
          help="Used when regrouping to years."
          value={String(yearEndMonth ?? 12)}
          options={MONTH_NAMES}
          onChoose={(month) => onChange({ yearEndMonth: Number(month) })}
        />
        {entry('Currency', 'Only triangles of one currency combine.', 'text', triangle.currency, (text) => ({
          currency: text?.trim(),
        }))}
      </div>
    </Block>
  );
}
