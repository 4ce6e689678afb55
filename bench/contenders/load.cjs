// The command is compiled ahead of time, and such code cannot use import(). So this file does that for it.
const { readdirSync } = require('node:fs');
const { join, parse } = require('node:path');
const { pathToFileURL } = require('node:url');

/** Each contender of this folder, with its name. */
module.exports = () =>
  Promise.all(
    readdirSync(__dirname)
      .filter((file) => file.endsWith('.js'))
      .map(async (file) => [parse(file).name, await import(pathToFileURL(join(__dirname, file)).href)]),
  );
