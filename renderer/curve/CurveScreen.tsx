import { type ReactNode, useMemo } from 'react';
import { fieldOf, placeOf } from '../../engine/analysis/field.ts';
import { parse } from '../../engine/analysis/parse.ts';
import { curveSchema } from '../../engine/solvency/curve-schema.ts';
import { curveExhibits } from '../../engine/solvency/curve-exhibits.ts';
import { Issues } from '../analysis/Results.tsx';
import { Sections } from '../exhibits/Sections.tsx';
import type { FieldProps } from '../form/Block.tsx';
import { EditorContext, useLinkedDraft } from '../form/editor.ts';
import { ListGrid } from '../form/ListGrid.tsx';
import type { Draft } from '../item/draft.ts';
import { ItemHeader } from '../item/ItemHeader.tsx';
import { issuesOf, type Preview } from '../item/preview.ts';
import { Split } from '../parts/Split.tsx';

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
  return (
    <EditorContext value={{ ...linked, issues }}>
      <ItemHeader draft={draft} kind="Yield curve" />
      <Split share={30}>
        <ListGrid field={rates} path={['spotRates']} maxHeight={innerHeight - 170} />
        {sections ? (
          <Sections sections={sections} warnings={[]} />
        ) : (
          <Issues issues={issues} place={(path) => placeOf(form, draft.value, path)} />
        )}
      </Split>
    </EditorContext>
  );
}
