// Stores runs until it is killed, naming each once it is acknowledged.
import { chmodSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { insertRun } from '#db/runs.ts';
import { Store } from '#db/store.ts';

const [path, readOnly] = process.argv.slice(2);
const store = await Store.open(path, { user: 'writer', create: true });
const write = (name) =>
  insertRun(
    store,
    {
      kind: 'reserve',
      seed: null,
      headline: null,
      input: { kind: 'reserve', name },
      result: { padding: name.repeat(2000) },
      presentation: { sections: [] },
    },
    { name, engine: '0', sources: [] },
  );

if (readOnly) {
  chmodSync(dirname(path), 0o555);
  const isRoot = process.getuid() === 0;
  if (isRoot) process.seteuid(65534);
  try {
    console.log(write('refused'));
  } catch (error) {
    console.log(error.message);
  }
  if (isRoot) process.seteuid(0);
  chmodSync(dirname(path), 0o755);
} else {
  for (let count = 0; ; count++) {
    const name = `${process.pid}-${count}`;
    writeSync(1, `${write(name)} ${name}\n`);
  }
}
