import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll } from 'vitest';

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) });

const home = mkdtempSync(join(tmpdir(), 'ballast-test-'));
Object.assign(process.env, { BALLAST_HOME: home, BALLAST_USER: 'tester' });
afterAll(() => rmSync(home, { recursive: true, force: true }));
