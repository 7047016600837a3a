import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createBuilder } from 'vite';
import { writeNotices } from './notices.js';
import { ROOT } from './setup.js';

rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
const builder = await createBuilder({ configFile: join(ROOT, 'vite.config.js'), logLevel: 'warn' });
await builder.build(builder.environments.ssr);
await builder.build(builder.environments.client);
writeNotices();
