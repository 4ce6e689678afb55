import { readFileSync, writeFileSync } from 'node:fs';
import Module from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** Keeps the bytecode of a CommonJS file beside it, for scripts/command.js. */
export function keepBytecode(filename) {
  // V8 would leave each function until its first call. It takes bytecode only under the flags that it was stored with.
  setFlagsFromString('--no-lazy');
  const script = new Script(Module.wrap(readFileSync(filename, 'utf8')), { filename });
  setFlagsFromString('--lazy');
  writeFileSync(`${filename}.${process.version}-${process.arch}`, script.createCachedData());
}
