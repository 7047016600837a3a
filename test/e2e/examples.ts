import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serve } from './serve.js';

/** A first start, once. Each test then works on its own copy of the example workspace that it made. */
export default async function firstStart() {
  const home = (process.env.BALLAST_FIRST_HOME = mkdtempSync(join(tmpdir(), 'ballast-e2e-')));
  await (await serve([], { BALLAST_HOME: home })).stop();
  return () => rmSync(home, { recursive: true, force: true });
}
