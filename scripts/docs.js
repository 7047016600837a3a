// Writes the generated pages: the validation, the JSON Schema and the corrections.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CORRECTIONS } from '#engine/corrections.ts';
import { correctionsPage } from './corrections-page.js';
import { prepare, ROOT } from './setup.js';
import { ballast, validationPage } from './validation-page.js';

prepare();
writeFileSync(join(ROOT, 'docs/validation.md'), validationPage());
writeFileSync(join(ROOT, 'docs/schema.json'), ballast(['schema']));
writeFileSync(join(ROOT, 'docs/corrections.md'), correctionsPage(CORRECTIONS));
