import { request } from 'node:http';
import { afterAll, expect, test } from 'vitest';
import { serveInBrowser } from '#main/interfaces/api/server.ts';
import { Workbench } from '#main/interfaces/api/workbench.ts';
import { scratch } from '#test/support.ts';

const workbench = await Workbench.start(scratch('served.ballast'));
const shell = await serveInBrowser(workbench);
const { port, searchParams } = new URL(shell.address);
afterAll(() => shell.close().then(() => workbench.close()));

const status = (path, headers) =>
  new Promise((resolve, reject) =>
    request({ host: '127.0.0.1', port, path, headers }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end(),
  );

test('the browser shell needs its token, its own host name and its own origin', async () => {
  const authorization = `Bearer ${searchParams.get('token')}`;
  expect(await status('/', { authorization })).toBe(200);
  expect(await status('/', {})).toBe(401);
  expect(await status(`/?token=${'0'.repeat(48)}`, {})).toBe(401);
  expect(await status('/', { authorization, host: `other.invalid:${port}` })).toBe(403);
  expect(await status('/', { authorization, origin: 'http://other.invalid' })).toBe(403);
  expect(await status('/assets/..%2f..%2f..%2fpackage.json', { authorization })).toBe(404);
});
