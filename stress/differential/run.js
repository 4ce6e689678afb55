// The differential run (docs/differential-run.md). Node 20 cannot run TypeScript, so this bundles it first.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const here = fileURLToPath(new URL('.', import.meta.url));
const cache = join(here, '..', '..', '.cache');
mkdirSync(cache, { recursive: true });
const outdir = mkdtempSync(join(cache, 'differential-'));
process.on('exit', () => rmSync(outdir, { recursive: true, force: true }));

const entryPoints = ['main', 'runner-process', 'peer-process'].map((name) => join(here, `${name}.ts`));
await build({ entryPoints, outdir, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
const { main } = await import(pathToFileURL(join(outdir, 'main.js')).href);
process.exitCode = await main(process.argv.slice(2));
