import { type ReactNode, useMemo } from 'react';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import type { Issue, Path } from '#engine/foundation/documents/input-error.ts';
import { fieldOf } from '#engine/foundation/inputs/field.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { companySchema } from '#engine/subjects/close/company.ts';
import { Fields } from '#renderer/panels/form/FieldView.tsx';
import { EditorContext, useLinkedDraft } from '#renderer/panels/form/editor.ts';
import { ItemHeader } from '#renderer/panels/item/ItemHeader.tsx';
import { ADOPTED } from '#renderer/parts/controls/locale.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { reloadUnasked } from '#renderer/state/leaving.ts';
import { issuesOf } from '#renderer/state/preview.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';

function faultsOf(company: unknown): Issue[] {
  try {
    parse(companySchema, company);
    return [];
  } catch (error) {
    return issuesOf(error);
  }
}

export function CompanyScreen({ draft }: { draft: Draft }): ReactNode {
  const { attempt, storeAll } = useWorkspace();
  const form = useMemo(() => fieldOf(companySchema), []);
  const linked = useLinkedDraft(draft, form);
  const editor = useMemo(() => ({ ...linked, issues: faultsOf(linked.view) }), [linked]);
  return (
    <EditorContext value={editor}>
      <ItemHeader draft={draft} kind="Company" place={(path: Path) => placeOf(form, linked.view, path)} />
      <div className="page">
        <p className="help">Every close that is not signed off follows these.</p>
        {valueAt(draft.value, ['numberFormat']) !== ADOPTED && (
          <p className="banner row">
            The window still shows the earlier number format.
            <button onClick={() => attempt(() => storeAll().then(reloadUnasked))}>Show the new one</button>
          </p>
        )}
        <Fields field={form} path={[]} />
      </div>
    </EditorContext>
  );
}
