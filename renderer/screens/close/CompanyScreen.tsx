import { type ReactNode, useMemo } from 'react';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import type { Issue, Path } from '#engine/foundation/documents/input-error.ts';
import { fieldOf } from '#engine/foundation/inputs/field.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { companySchema } from '#engine/subjects/close/company.ts';
import { EditorContext, useLinkedDraft } from '#renderer/panels/form/editor.ts';
import { Fields } from '#renderer/panels/form/FieldView.tsx';
import { ItemHeader } from '#renderer/panels/item/ItemHeader.tsx';
import type { Draft } from '#renderer/state/draft.ts';
import { issuesOf } from '#renderer/state/preview.ts';

function faultsOf(company: unknown): Issue[] {
  try {
    parse(companySchema, company);
    return [];
  } catch (error) {
    return issuesOf(error);
  }
}

export function CompanyScreen({ draft }: { draft: Draft }): ReactNode {
  const form = useMemo(() => fieldOf(companySchema), []);
  const linked = useLinkedDraft(draft, form);
  const editor = useMemo(() => ({ ...linked, issues: faultsOf(linked.view) }), [linked]);
  return (
    <EditorContext value={editor}>
      <ItemHeader draft={draft} kind="Company" place={(path: Path) => placeOf(form, linked.view, path)} />
      <div className="page">
        <p className="help">Every close that is not signed off follows these.</p>
        <Fields field={form} path={[]} />
      </div>
    </EditorContext>
  );
}
