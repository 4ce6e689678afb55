#!/usr/bin/env node
// This becomes dist/cli.js. It runs the command's bundle from the bytecode that the build has kept for this version of
// Node, which saves a seventh of a small solve's time. Any other Node compiles the bundle as usual.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { existsSync, readFileSync } = require('node:fs');
const filename = require.resolve('./cli.cjs');
const bytecode = `${filename}.${process.version}-${process.arch}`;

if (existsSync(bytecode)) {
  const source = require('node:module').wrap(readFileSync(filename, 'utf8'));
  const script = new (require('node:vm').Script)(source, { filename, cachedData: readFileSync(bytecode) });
  script.runInThisContext()({}, require, {}, filename, require('node:path').dirname(filename));
} else {
  require(filename);
}
