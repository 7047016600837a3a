import type { ReactNode } from 'react';
import { worded } from './locale.ts';

export function Alert({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="banner error" role="alert">
      {children}
    </div>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <div className="empty">{children}</div>;
}

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <details className="banner warning" open={warnings.length <= 2}>
      <summary>{warnings.length === 1 ? '1 warning' : `${warnings.length} warnings`}</summary>
      <ul>
        {warnings.map((warning, k) => (
          <li key={k}>{worded(warning)}</li>
        ))}
      </ul>
    </details>
  );
}

export function Progress({
  label,
  fraction,
  onCancel,
}: {
  label: string;
  fraction: number;
  onCancel(): void;
}): ReactNode {
  return (
    <span className="row">
      <progress aria-label={label} value={fraction || undefined} />
      <button onClick={onCancel}>Cancel</button>
    </span>
  );
}
