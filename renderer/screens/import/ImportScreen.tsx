import { type ReactNode, use, useEffect, useEffectEvent, useState } from 'react';
import type { ImportOptions } from '#main/foundation/import/sheets/options.ts';
import { isTableRecipe } from '#renderer/panels/import/answers.ts';
import { DropZone } from '#renderer/panels/import/DropZone.tsx';
import { Findings } from '#renderer/panels/import/Findings.tsx';
import { Obstacle } from '#renderer/panels/import/Obstacle.tsx';
import { RawTable } from '#renderer/panels/import/RawTable.tsx';
import { isRead, useReading } from '#renderer/panels/import/reading.ts';
import { Check, FileButton, InputField, Select } from '#renderer/parts/controls/controls.tsx';
import { Alert, Progress } from '#renderer/parts/controls/messages.tsx';
import { Split } from '#renderer/parts/controls/Split.tsx';
import { ApiError, call } from '#renderer/state/api.ts';
import { OfferContext, type Offered, type Recipe } from '#renderer/state/offer.ts';
import { go } from '#renderer/state/route.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';
import { FittingForms } from './FittingForms.tsx';
import { Outcome } from './Outcome.tsx';

const TARGETS = { triangles: 'Triangles or a loss run', curve: 'A yield curve', table: 'Another table' };

function firstRecipe({ file, into }: Offered): Recipe {
  return {
    as: into ? 'triangles' : 'any',
    options: {},
    name: into?.name ?? file.name.replace(/\.\w+$/, ''),
    folder: into?.folder,
    replace: Boolean(into),
  };
}

function Importing({ offered, onFile }: { offered: Offered; onFile(file: File): void }): ReactNode {
  const { items, attempt, refresh, say } = useWorkspace();
  const { offer } = use(OfferContext);
  const { file, into, recipe = firstRecipe(offered), savesRecipe = false, done } = offered;
  const [automatic, setAutomatic] = useState(false);
  const [loss, setLoss] = useState<string>();
  // An answer may come after another file has been chosen.
  const update = (changed: Partial<Offered>): void =>
    offer((own) => (own?.file === file ? { ...own, ...changed } : own));
  const change = (changed: Partial<Recipe>): void => {
    update({ recipe: { ...recipe, ...changed }, done: undefined });
    setLoss(undefined);
  };
  const target = { as: recipe.as };
  const reading = useReading(file, target, recipe.options);
  const { preview, busy, error, upload = '' } = reading;
  const recipes = items.filter((own) => own.kind === 'recipe' && !own.archived && !isTableRecipe(own));

  const showLoss = (failure: unknown): undefined => {
    if (!(failure instanceof ApiError) || failure.fault !== 'loss') throw failure;
    setLoss(failure.message);
  };
  const commit = (stay: boolean, discard = false): Promise<void> =>
    attempt(async () => {
      setLoss(undefined);
      const stored = await call('imports.commit', { upload, ...recipe, into: into?.item, discard }).catch(showLoss);
      if (!stored) return;
      const { item, text } = stored;
      if (savesRecipe) {
        // Next period's file has its own valuation date and its own faults, and gives its triangles new versions.
        const content = {
          ...recipe,
          options: { ...recipe.options, valuationDate: undefined, dropRest: undefined },
          replace: true,
        };
        const same = recipes.find(({ name }) => name === recipe.name);
        await (same
          ? call('items.save', { item: same.item, content })
          : call('items.create', { kind: 'recipe', name: recipe.name, content }));
      }
      await refresh();
      update({ done: { item, text } });
      if (stay) return;
      say(text);
      go('item', item);
    });
  const follow = (item: number): Promise<void> =>
    attempt(async () => {
      change((await call('items.get', { item })).value as Recipe);
      setAutomatic(true);
    });
  // A recipe imports as soon as the file is read, and stays on the reconciliation.
  const finishRecipe = useEffectEvent(() => {
    setAutomatic(false);
    if (isRead(reading)) void commit(true);
  });
  const settled = automatic && !busy;
  useEffect(() => void (settled && queueMicrotask(finishRecipe)), [settled]);

  const findings = preview && {
    target,
    preview,
    options: recipe.options,
    onOptions: (options: ImportOptions) => change({ options }),
  };
  return (
    <>
      <header className="bar">
        <div className="title">
          <h1>Import data</h1>
          <span className="help">{file.name}</span>
        </div>
        {busy && <Progress label="Reading the file" fraction={busy.fraction} onCancel={busy.cancel} />}
        <Select
          aria-label="The file holds"
          value={recipe.as === 'any' ? (preview?.holds ?? 'triangles') : recipe.as}
          options={TARGETS}
          onChoose={(as = 'table') => change({ as: as === 'table' ? 'any' : as, options: {} })}
        />
        <FileButton label="Another file…" onFile={onFile} />
        {!done && <button onClick={() => offer(undefined)}>Discard</button>}
        <button
          className="primary"
          disabled={!isRead(reading) || !recipe.name.trim() || Boolean(done)}
          onClick={() => commit(false)}
        >
          Import
        </button>
      </header>
      <Split labels={['The file', 'The result']} share={52}>
        <>
          {recipes.length > 0 && !done && (
            <p className="row wrap">
              {recipes.map(({ item, name }) => (
                <button key={item} onClick={() => follow(item)}>
                  Import by recipe: {name}
                </button>
              ))}
            </p>
          )}
          {findings && <RawTable {...findings} />}
          {findings && <Findings {...findings} />}
        </>
        <>
          {error && <Alert>{error}</Alert>}
          {loss && (
            <Alert>
              {loss} Earlier versions are kept either way.{' '}
              <button onClick={() => commit(true, true)}>Replace and lose these cells</button>
            </Alert>
          )}
          {done && (
            <div className="banner good" role="status">
              {done.text} <button onClick={() => go('item', done.item)}>Open</button>
            </div>
          )}
          {preview && !busy && !isRead(reading) && preview.holds !== 'curve' && (
            <FittingForms file={file} name={recipe.name} headings={preview.headings} />
          )}
          {findings && !busy && <Obstacle {...findings} />}
          {preview && (
            <div className={busy && 'behind'}>
              <Outcome preview={preview} />
            </div>
          )}
          {isRead(reading) && !done && (
            <div className="block">
              <InputField
                label={(preview?.count ?? 0) > 1 ? 'Folder name' : 'Name'}
                value={recipe.name}
                onChange={(name) => change({ name })}
              />
              <Check
                label={into ? `Make it a new version of ${into.name}` : 'Give an item of the same name a new version'}
                checked={recipe.replace}
                onChange={(replace) => change({ replace })}
              />
              <Check
                label="Save these choices as a recipe, for next period’s file"
                checked={savesRecipe}
                onChange={(checked) => update({ savesRecipe: checked })}
              />
            </div>
          )}
        </>
      </Split>
    </>
  );
}

export default function ImportScreen(): ReactNode {
  const { offered, offer } = use(OfferContext);
  const { create } = useWorkspace();
  useEffect(() => {
    const forgetImported = (): void => offer((own) => (own?.done ? undefined : own));
    // On arriving too, since an import can end after the screen is left.
    forgetImported();
    return forgetImported;
  }, [offer]);
  const onFile = (file: File): void => offer({ file });
  if (offered) {
    const { name, size, lastModified } = offered.file;
    return <Importing key={`${name} ${size} ${lastModified}`} offered={offered} onFile={onFile} />;
  }
  return (
    <div className="page">
      <h1>Import data</h1>
      <DropZone onFile={onFile}>
        <p className="help">
          Triangles in any layout, long tables of many segments, claim transactions, or EIOPA’s yield curves; as CSV,
          text, .xlsx, .xls or .ods, zipped or not.
        </p>
      </DropZone>
      <p className="row">
        Or start by hand:
        <button onClick={() => create({ kind: 'triangle', name: 'New triangle', content: { values: [[]] } })}>
          Empty triangle
        </button>
        <button onClick={() => create({ kind: 'curve', name: 'New yield curve', content: {} })}>
          Empty yield curve
        </button>
      </p>
    </div>
  );
}
