import type { ReactNode } from 'react';

interface HeadProps {
  title: string;
  tools?: ReactNode;
}

interface BlockProps extends HeadProps {
  /** Whether a screen reader announces the contents as one group, named by the title. */
  grouped?: boolean;
  children?: ReactNode;
}

/** A heading, with its tools at the right. */
export function BlockHead({ title, tools }: HeadProps): ReactNode {
  return (
    <div className="block-head">
      <h2>{title}</h2>
      {tools}
    </div>
  );
}

/** A titled part of a screen, ruled off from the one above. */
export function Block({ title, tools, grouped, children }: BlockProps): ReactNode {
  return (
    <div className="block" role={grouped ? 'group' : undefined} aria-label={grouped ? title : undefined}>
      <BlockHead title={title} tools={tools} />
      {children}
    </div>
  );
}
