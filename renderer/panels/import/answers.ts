import { useState } from 'react';
import type { ImportOptions } from '#main/foundation/import/sheets/options.ts';
import { call } from '#renderer/state/api.ts';
import type { Item } from '#renderer/state/drafts.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';

const FOLDER = 'Tables of forms';

/** Of a form's table, and so not one that the import screen can follow. */
export const isTableRecipe = ({ kind, folder }: Item): boolean => kind === 'recipe' && folder === FOLDER;

interface Answers {
  options: ImportOptions;
  setOptions(options: ImportOptions): void;
  /** Some of them were given for an earlier file. */
  isRecalled: boolean;
  remember(): void;
}

/** What a table's headings and choices stand for is kept as a recipe. Other answers belong to one file. */
export function useAnswers(title: string): Answers {
  const { items, attempt } = useWorkspace();
  const recipe = items.find((own) => isTableRecipe(own) && own.name === title && !own.archived);
  const { answer } = useAnswer('items.get', recipe && { item: recipe.item });
  const recalled = (answer?.value as { options?: ImportOptions } | undefined)?.options?.readAs ?? {};
  const [own, setOptions] = useState<ImportOptions>();
  const options = own ?? { readAs: recalled };
  const { readAs = {} } = options;
  const remember = (): void => {
    if (JSON.stringify(readAs) === JSON.stringify(recalled)) return;
    const content = { as: 'table', name: title, options: { readAs } };
    void attempt(() =>
      recipe
        ? call('items.save', { item: recipe.item, content })
        : call('items.create', { kind: 'recipe', name: title, folder: FOLDER, content }),
    );
  };
  return {
    options,
    setOptions,
    isRecalled: Object.keys(recalled).some((word) => readAs[word] === recalled[word]),
    remember,
  };
}
