import type { ReactNode } from 'react';
import { Block } from '#renderer/parts/controls/Block.tsx';
import { Select } from '#renderer/parts/controls/controls.tsx';

interface Props {
  incremental: boolean;
  onView(incremental: boolean): void;
  children: ReactNode;
}

export function AmountsBlock({ incremental, onView, children }: Props): ReactNode {
  const view = (
    <Select
      aria-label="View"
      value={incremental ? 'incremental' : 'cumulative'}
      options={{ cumulative: 'Cumulative', incremental: 'Incremental' }}
      onChoose={(chosen) => onView(chosen === 'incremental')}
    />
  );
  return (
    <Block title="Amounts by age in months" tools={view}>
      {children}
    </Block>
  );
}
