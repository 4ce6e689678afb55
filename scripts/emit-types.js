// Writes the declarations of the public entries, once for `import` and once for `require`.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { resolve, root, runNode } from './toolchain.js';

/** The types of options are mapped from tables. This makes each option's help the comment that editors show for it. */
async function documentOptions(name) {
  const entryPoints = [join(root, 'src/core/options', name.replace('.d.ts', '.ts'))];
  const [{ text }] = buildSync({
    entryPoints,
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
  }).outputFiles;
  const tables = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  const file = join(root, 'dist/types/core/options', name);
  let table;
  const lines = readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((line) => {
      if (line.startsWith('export ')) table = tables[/const (\w+)/.exec(line)?.[1]];
      const option = table?.[/^ {4}(?:readonly )?(\w+):/.exec(line)?.[1]];
      if (option?.help === undefined) return line;
      const byDefault = option.default === undefined ? '' : ` Default: ${JSON.stringify(option.default)}.`;
      return [`    /** ${option.help.replaceAll('*/', '*\\/')}.${byDefault} */`, line];
    });
  writeFileSync(file, lines.join('\n'));
}

if (!runNode([resolve('typescript/bin/tsc'), '--project', 'tsconfig.types.json'])) process.exit(1);
for (const name of readdirSync(join(root, 'dist/types/core/options'))) await documentOptions(name);

// TypeScript reads a declaration's module kind from the nearest package.json, and lets no CommonJS file require ESM.
cpSync(join(root, 'dist/types'), join(root, 'dist/types-cjs'), { recursive: true });
writeFileSync(join(root, 'dist/types-cjs/package.json'), '{ "type": "commonjs" }\n');
