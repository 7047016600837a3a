import { type ReactNode, useMemo } from 'react';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import { curveExhibits } from '#engine/foundation/curves/exhibits.ts';
import { curveSchema } from '#engine/foundation/curves/schema.ts';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { fieldOf } from '#engine/foundation/inputs/field.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { Sections } from '#renderer/panels/exhibits/Sections.tsx';
import { EditorContext, useLinkedDraft } from '#renderer/panels/form/editor.ts';
import type { FieldProps } from '#renderer/panels/form/FieldBlock.tsx';
import { ListGrid } from '#renderer/panels/form/ListGrid.tsx';
import { ItemHeader } from '#renderer/panels/item/ItemHeader.tsx';
import { Issues } from '#renderer/panels/item/Results.tsx';
import { Split } from '#renderer/parts/controls/Split.tsx';
import type { Draft } from '#renderer/state/draft.ts';
import { issuesOf, type Preview } from '#renderer/state/preview.ts';

const form = fieldOf(curveSchema);
const rates = { ...form.fields.spotRates, links: undefined } as FieldProps<'numbers'>['field'];

export function CurveScreen({ draft }: { draft: Draft }): ReactNode {
  const linked = useLinkedDraft(draft, form);
  const { issues, sections } = useMemo((): Preview => {
    try {
      return { issues: [], sections: curveExhibits(parse(curveSchema, draft.value)) };
    } catch (error) {
      return { issues: issuesOf(error) };
    }
  }, [draft.value]);
  const place = (path: Path): string => placeOf(form, draft.value, path);
  return (
    <EditorContext value={{ ...linked, issues }}>
      <ItemHeader draft={draft} kind="Yield curve" place={place} />
      <Split share={30}>
        <ListGrid field={rates} path={['spotRates']} maxHeight={innerHeight - 170} />
        {sections ? <Sections sections={sections} warnings={[]} /> : <Issues issues={issues} place={place} />}
      </Split>
    </EditorContext>
  );
}
