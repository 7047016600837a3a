import { type ReactNode, useState } from 'react';
import { withValue } from '#engine/foundation/documents/json.ts';
import type { Fit } from '#main/services/workspace/fitting-forms.ts';
import { TableImport } from '#renderer/panels/import/TableImport.tsx';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';

/** For a table that is neither claims nor a curve: the analyses that it can start. */
export function FittingForms({ file, name, headings }: { file: File; name: string; headings: string[] }): ReactNode {
  const { create } = useWorkspace();
  const { answer: fits = [] } = useAnswer('imports.forms', { headings });
  const [chosen, choose] = useState<Fit>();
  if (fits.length === 0) return null;
  return (
    <div className="banner good">
      <p>Its columns are those of a table in a form.</p>
      <div className="row wrap">
        {fits.map((fit) => (
          <button key={`${fit.kind} ${fit.path}`} onClick={() => choose(fit)}>
            {fit.title}: {fit.field.title}…
          </button>
        ))}
      </div>
      {chosen && (
        <TableImport
          given={file}
          title={chosen.field.title}
          target={{ as: 'table', field: chosen.field }}
          onValue={(rows) =>
            void create({ kind: chosen.kind, name, content: withValue({ kind: chosen.kind }, chosen.path, rows) })
          }
          onClose={() => choose(undefined)}
        />
      )}
    </div>
  );
}
