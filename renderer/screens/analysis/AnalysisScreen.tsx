import { type ReactNode, use, useMemo, useState } from 'react';
import { CATALOGUE } from '#engine/catalogue.ts';
import type { Analysis } from '#engine/foundation/analysis/analysis.ts';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import type { Issue, Path } from '#engine/foundation/documents/input-error.ts';
import { isObject, listOf, valueAt } from '#engine/foundation/documents/json.ts';
import { type Field, fieldOf } from '#engine/foundation/inputs/field.ts';
import { Fields } from '#renderer/panels/form/FieldView.tsx';
import { EditorContext, useEditor, useLinkedDraft } from '#renderer/panels/form/editor.ts';
import { inFormWords } from '#renderer/panels/form/field-cells.ts';
import { ItemHeader, RunButton } from '#renderer/panels/item/ItemHeader.tsx';
import { InstantResults, Issues, LatestResults, resultsLine } from '#renderer/panels/item/Results.tsx';
import { useYearsEntry } from '#renderer/panels/item/years.ts';
import { Split } from '#renderer/parts/controls/Split.tsx';
import { Tabs } from '#renderer/parts/controls/Tabs.tsx';
import { saveFile } from '#renderer/state/api.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { usePreview } from '#renderer/state/preview.ts';
import { href } from '#renderer/state/route.ts';
import { RunsContext } from '#renderer/state/runs.ts';
import { topicOf, TOPICS } from '../home/topics.ts';
import { RangeButton } from '../review/RangeButton.tsx';
import { ReviewForm } from '../review/ReviewForm.tsx';
import { RollForwardButton } from '../review/RollForward.tsx';
import { ExampleBanner, ExampleButton } from './ExampleBanner.tsx';

/** A tab whose fields have a fault is marked. Tabs are kept by their place, so that the mark does not close one. */
function Steps({ form, steps, issues }: { form: Field; steps?: Analysis['steps']; issues: Issue[] }): ReactNode {
  const { document } = useEditor();
  if (!steps) return <Fields field={form} path={[]} />;
  const tabs = Object.entries(steps).map(([title, keys]): [string, () => ReactNode] => [
    title + (issues.some(({ path }) => keys.includes(String(path[0]))) ? ' ⚠' : ''),
    () => <Fields field={form} path={[]} only={keys} />,
  ]);
  // A form that was started from a dropped table opens on it.
  const given = Object.values(steps).map((keys) => keys.map((key) => valueAt(document, [key])));
  const first = given[0].some(Boolean)
    ? 0
    : given.findIndex((values) => values.some((own) => isObject(listOf(own)[0])));
  return <Tabs label="Steps" tabs={tabs} first={first} byPosition />;
}

/** Any analysis: its form, built from its schema, beside its exhibits. */
export function AnalysisScreen({ draft, analysis }: { draft: Draft; analysis: Analysis }): ReactNode {
  const { kind, name } = draft.item;
  const { title = kind, instant = false } = CATALOGUE.get(kind) ?? {};
  const { running } = use(RunsContext);
  const topic = topicOf(kind);
  const form = useMemo(() => fieldOf(analysis.schema), [analysis]);
  const linked = useLinkedDraft(draft, form);
  const computed = usePreview(analysis, linked.ready ? linked.view : undefined, instant);
  const preview = useMemo(() => {
    const broken = linked.links.flatMap(({ path, error }) => (error ? { path, message: error } : []));
    return broken.length ? { issues: broken } : computed;
  }, [linked.links, computed]);
  // What only a run can find stays until the document changes.
  const [refusal, setRefusal] = useState<{ of: unknown; issues: Issue[] }>();
  const found = refusal && refusal.of === draft.value && !preview.issues.length ? refusal.issues : preview.issues;
  const issues = useMemo(() => found.map((issue) => inFormWords(issue, form, linked.view)), [found, form, linked.view]);
  const editor = useMemo(() => ({ ...linked, issues }), [linked, issues]);
  const place = (path: Path): string => placeOf(form, linked.view, path);
  const problems = <Issues issues={issues} place={place} />;
  const years = useYearsEntry(kind, { item: draft.item.item });
  const exportDocument = (): void =>
    saveFile(`${name}.json`, JSON.stringify({ ...(linked.view as object), name }, null, 2));

  return (
    <EditorContext value={editor}>
      <ItemHeader
        draft={draft}
        kind={title}
        place={place}
        offer={<ExampleButton draft={draft} />}
        more={[['Save as a document for the command line', exportDocument], ...years]}
      >
        {topic && <a href={href(topic)}>{TOPICS[topic].title} studies</a>}
        {kind === 'reserve' && <RangeButton draft={draft} />}
        {kind === 'reserve' && <RollForwardButton draft={draft} />}
        <RunButton
          draft={draft}
          label={instant ? 'Store run' : 'Run'}
          disabled={preview.issues.length > 0}
          onRefused={(own) => setRefusal({ of: draft.value, issues: own })}
        />
      </ItemHeader>
      <Split
        share={kind === 'reserve' ? 50 : 44}
        summary={resultsLine(preview)}
        reveals={!instant && running.has(draft.item.item)}
      >
        <>
          <ExampleBanner draft={draft} />
          {kind === 'reserve' ? <ReviewForm /> : <Steps form={form} steps={analysis.steps} issues={issues} />}
        </>
        {instant ? (
          <InstantResults draft={draft} preview={preview}>
            {problems}
          </InstantResults>
        ) : (
          <LatestResults draft={draft}>{problems}</LatestResults>
        )}
      </Split>
    </EditorContext>
  );
}
