import { parentPort } from 'node:worker_threads';
import { WorkspaceError } from '#db/workspace-error.ts';
import { InputError, type Issue, messageOf } from '#engine/foundation/documents/input-error.ts';
import { type TaskName, TASKS } from './tasks.ts';

export type Report =
  { progress: number } | { output: unknown } | { message: string; issues?: Issue[]; fault?: WorkspaceError['fault'] };

const report = (message: Report): void => parentPort?.postMessage(message);

parentPort?.on('message', async ({ task, input }: { task: TaskName; input: never }) => {
  let reported = 0;
  try {
    const output = await TASKS[task](input, (progress) => {
      if (Math.abs(progress - reported) >= 0.005) report({ progress: (reported = progress) });
    });
    report({ output });
  } catch (error) {
    report({
      message: messageOf(error),
      issues: error instanceof InputError ? error.issues : undefined,
      fault: error instanceof WorkspaceError ? error.fault : undefined,
    });
  }
});
