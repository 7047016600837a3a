import { setImmediate } from 'node:timers/promises';
import { getContent } from '#db/contents.ts';
import { headOf } from '#db/log.ts';
import type { Source } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { type Result, warningsOf } from '#engine/foundation/analysis/analysis.ts';
import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { checkValues, valuesIn } from '#engine/foundation/documents/size.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { type Close, joinedClose, settingsOf } from '#engine/subjects/close/close.ts';
import { closeLine, type LineResult, type Setting } from '#engine/subjects/close/line.ts';
import { type CloseInput, type CloseLine, closeSchema, lineSchema } from '#engine/subjects/close/schema.ts';
import { Links } from '../workspace/links.ts';
import { signedRun } from '../workspace/snapshot.ts';
import { closesOf, storedClose } from './company.ts';

// A close as it stands now. Only the lines whose sources have changed are followed and reviewed again.

export interface Standing {
  input: CloseInput;
  close: Close;
  /** The signed run, if that is what stands. */
  run?: number;
}

interface Followed<T> {
  value: T;
  /** Each source item's content when it was read. */
  contents: [item: number, content: string | undefined][];
}

interface Memory {
  followed: Map<string, Followed<unknown>>;
  live?: { sequence: number; weigh: boolean; standing: Promise<Standing> };
  signed?: Standing;
}

const outlineSchema = closeSchema.omit({ lines: true });
/** The latest few closes of each open workspace. */
const KEPT = 3;
const SLICE_MILLISECONDS = 10;
const memories = new WeakMap<Store, Map<number, Memory>>();
const reviewed = new WeakMap<CloseLine, { outline: unknown; weighed: boolean; result: LineResult }>();

function memoryOf(store: Store, item: number): Memory {
  const all = memories.get(store) ?? new Map<number, Memory>();
  const memory = all.get(item) ?? { followed: new Map() };
  all.delete(item);
  memories.set(store, new Map([...all, [item, memory] as const].slice(-KEPT)));
  return memory;
}

function lineResult(line: CloseLine, setting: Setting, outline: unknown, weigh: boolean): LineResult {
  const known = reviewed.get(line);
  if (known && known.outline === outline && (known.weighed || !weigh)) return known.result;
  const result = closeLine(line, { ...setting, weigh });
  reviewed.set(line, { outline, weighed: weigh, result });
  return result;
}

/** Lets other requests through during a long calculation, so that the window loads and answers meanwhile. */
function pacer(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < SLICE_MILLISECONDS) return;
    await setImmediate();
    since = performance.now();
  };
}

async function computed(store: Store, item: number, memory: Memory, weigh: boolean): Promise<Standing> {
  const contentNow = (source: number): string | undefined =>
    store.get<{ content: string }>('SELECT content FROM items WHERE item = ?', source)?.content;
  const itemsIn = (sources: Source[]): number[] => sources.flatMap((source) => ('item' in source ? source.item : []));
  const kept: Memory['followed'] = new Map();
  const follow = <T>(part: unknown, check: (document: unknown) => T): T => {
    const key = JSON.stringify(part);
    let found = memory.followed.get(key);
    if (!found?.contents.every(([source, content]) => current.get(source) === content)) {
      const { document, sources } = new Links(store).resolve(part);
      found = { value: check(document), contents: itemsIn(sources).map((source) => [source, contentNow(source)]) };
      memory.followed.set(key, found);
    }
    kept.set(key, found as Followed<unknown>);
    return found?.value as T;
  };
  const current = new Map(
    store
      .all<{ item: number; content: string }>('SELECT item, content FROM items')
      .map((row) => [row.item, row.content]),
  );
  const { lines: stored, acknowledged, comment, ...general } = storedClose(store, item);
  if (stored.length === 0) refuse(['lines'], 'add a line');
  const outline = follow(general, (document) => parse(outlineSchema, document));
  const [settingOf, pace] = [settingsOf(outline), pacer()];
  const [lines, results]: [CloseLine[], LineResult[]] = [[], []];
  let values = 0;
  for (const [l, given] of stored.entries()) {
    within(['lines', l], () => {
      lines[l] = follow(given, (document) => parse(lineSchema, document));
      checkValues((values += valuesIn(lines[l])), []);
      results[l] = lineResult(lines[l], settingOf(lines[l].name), outline, weigh);
    });
    await pace();
  }
  memory.followed = kept;
  const input = { ...outline, acknowledged, comment, lines } as CloseInput;
  return { input, close: joinedClose(input, (l) => results[l]) };
}

/** Of one state of the workspace. Those who ask meanwhile share the answer, and an edit made meanwhile is taken in. */
async function live(store: Store, item: number, memory: Memory, weigh: boolean): Promise<Standing> {
  const { sequence } = headOf(store);
  if (memory.live?.sequence !== sequence || (weigh && !memory.live.weigh))
    memory.live = { sequence, weigh, standing: computed(store, item, memory, weigh) };
  const standing = await memory.live.standing.catch((error: unknown) => {
    memory.live = undefined;
    throw error;
  });
  return headOf(store).sequence === sequence ? standing : live(store, item, memory, weigh);
}

/** `weigh` also finds each judgement's effect. */
export async function standingClose(store: Store, item: number, weigh = false): Promise<Standing> {
  const [run, memory] = [signedRun(store, item), memoryOf(store, item)];
  if (!run) return live(store, item, memory, weigh);
  if (memory.signed?.run !== run.id) {
    const result = getContent(store, run.result) as Result;
    const close = { ...result, warnings: warningsOf(result) } as unknown as Close;
    memory.signed = { input: getContent(store, run.input) as CloseInput, close, run: run.id };
  }
  return memory.signed;
}

/** Starts on the latest close while the window loads. Any fault is met again, and shown, by the screen that asks. */
export function prepareLatestClose(store: Store): void {
  void setImmediate()
    .then(() => closesOf(store)[0])
    .then((latest) => latest && standingClose(store, latest.item))
    .catch(() => undefined);
}
