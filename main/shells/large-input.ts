import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { standardInput } from '#main/foundation/standard-input.ts';

/** No smaller input fills the heap, unless by a product of sizes that the engine estimates. */
const LARGE = 4 << 20;
/** These may unpack to any size. */
const PACKED = /\.(xls[xmb]?|ods|zip)$/i;
const DEEPEST = 8;
const REFERENCE = /"file"\s*:\s*("(?:[^"\\]|\\.)*")/g;

/** Whether these files are large, with those that the documents among them name. Any fault is left for their reader. */
export function areLarge(paths: string[]): boolean {
  let bytes = 0;
  const namesLarge = (document: string, folder: string, depth: number): boolean =>
    [...document.matchAll(REFERENCE)].some(([, name]) =>
      exceeds(resolve(folder, JSON.parse(name) as string), depth + 1),
    );
  const exceeds = (path: string, depth: number): boolean => {
    try {
      if (path === '-')
        return (
          (bytes += standardInput().length) > LARGE || namesLarge(Buffer.from(standardInput()).toString(), '.', depth)
        );
      const status = statSync(path);
      if ((bytes += status.size) > LARGE || PACKED.test(path)) return true;
      if (!status.isFile() || !/\.json$/i.test(path) || depth > DEEPEST) return false;
      return namesLarge(readFileSync(path, 'utf8'), dirname(path), depth);
    } catch {
      return false;
    }
  };
  return paths.some((path) => exceeds(path, 0));
}
