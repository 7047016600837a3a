// Compiles the engine's one WebAssembly function into a module that the engine can import.
import { readFileSync, writeFileSync } from 'node:fs';
import { compile } from 'watr';

const at = (name) => new URL(`../engine/foundation/numerics/${name}`, import.meta.url);
const code = Buffer.from(compile(readFileSync(at('xorgens.wat'), 'utf8'))).toString('base64');
writeFileSync(
  at('xorgens-code.ts'),
  `// Written by \`npm run wasm\` from xorgens.wat.\nexport const CODE =\n  '${code}';\n`,
);
