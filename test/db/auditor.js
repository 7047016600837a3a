// Reads a workspace that it may not write, and says how each step went.
import Database from 'better-sqlite3';
import { review } from '#db/runs.ts';
import { Store } from '#db/store.ts';
import { verify } from '#db/verify.ts';
import { packOf } from '#main/services/reports/pack.ts';
import { exportArchive } from '#main/services/workspace/archive.ts';

// Root may write anywhere, so it gives up its rights once SQLite is loaded.
new Database(':memory:').close();
if (process.getuid() === 0) process.seteuid(65534);

const store = await Store.open(process.argv[2], { user: 'auditor', create: true });
console.log(verify(store).fault ?? 'intact');
console.log(`${packOf(store, [1], {}).chapters.length} chapter`);
console.log(`${JSON.parse(exportArchive(store, [1])).archive.runs.length} run exported`);
try {
  review(store, 1, { status: 'draft' });
} catch (error) {
  console.log(error.message);
}
