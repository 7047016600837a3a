import { parentPort, workerData } from 'node:worker_threads';
import { createHandler } from '#main/interfaces/api/handler.ts';
import { Workbench } from '#main/interfaces/api/workbench.ts';
import type { Answered, Asked, Start } from './backend.ts';

const { path, locale } = workerData as Start;
// A workspace that cannot be opened is explained in the window, where another can be chosen.
const opening = Workbench.start(path, true).then((workbench) => Object.assign(workbench, { locale }));
const handle = createHandler(opening);

parentPort?.on('message', async (asked: Asked | 'close') => {
  if (asked === 'close') {
    await (await opening).close();
    process.exit();
  }
  const response = await handle(new Request(asked.url, asked));
  const body = await response.arrayBuffer();
  parentPort?.postMessage(
    { id: asked.id, status: response.status, headers: [...response.headers], body } satisfies Answered,
    [body],
  );
});

await opening;
