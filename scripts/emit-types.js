// Writes the declarations of the public entries, once for `import` and once for `require`.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolve, root, runNode } from './toolchain.js';

if (!runNode([resolve('typescript/bin/tsc'), '--project', 'tsconfig.types.json'])) process.exit(1);

// TypeScript reads a declaration's module kind from the nearest package.json, and lets no CommonJS file require ESM.
cpSync(join(root, 'dist/types'), join(root, 'dist/types-cjs'), { recursive: true });
writeFileSync(join(root, 'dist/types-cjs/package.json'), '{ "type": "commonjs" }\n');
