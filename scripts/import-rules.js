// ESLint rules for the design in docs/architecture.md. They count every import: of values, of types, and lazy ones.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { root } from './toolchain.js';

/** A folder of src may import from itself and from later layers. */
const LAYERS = [['entry'], ['apps'], ['api'], ['model', 'search'], ['cluster'], ['engines'], ['core']];

const inSource = (file) => relative(join(root, 'src'), file);
const folderOf = (file) => inSource(file).split(sep)[0];
const layerOf = (file) => LAYERS.findIndex((folders) => folders.includes(folderOf(file)));

/** The project's files that `text` imports, and where in the text it does. */
function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ target: resolve(dirname(file), fileName.replace(/\.js$/, '.ts')), pos }));
}

// By text, since an editor keeps ESLint running while files change.
const parsed = new Map();

function importsOf(file) {
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  if (parsed.get(file)?.text !== text) parsed.set(file, { text, imports: importsIn(file, text) });
  return parsed.get(file).imports;
}

/** A chain of imports that leads from one file to the other, or null. */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return null;
  seen.add(from);
  for (const { target } of importsOf(from)) {
    const rest = chain(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return null;
}

/** `judgeFor(file)` gives a function that says what is wrong with importing a target, if anything is. */
function ruleOf(judgeFor) {
  return {
    meta: { type: 'problem', schema: [] },
    create: ({ filename, sourceCode, report }) => ({
      Program() {
        const judge = judgeFor(filename);
        for (const { target, pos } of importsIn(filename, sourceCode.text)) {
          const message = judge(target);
          if (message) report({ loc: sourceCode.getLocFromIndex(pos), message });
        }
      },
    }),
  };
}

const ORDER = LAYERS.map((folders) => folders.join(', ')).join(' > ');

export const importRules = {
  rules: {
    'one-way': ruleOf((file) => (target) => {
      const allowed = layerOf(file) >= 0 && (folderOf(target) === folderOf(file) || layerOf(target) > layerOf(file));
      return allowed ? null : `${folderOf(file)} may not import ${inSource(target)}. Imports point one way: ${ORDER}`;
    }),
    'no-circles': ruleOf((file) => {
      const seen = new Set();
      return (target) => {
        const circle = chain(target, file, seen);
        return circle && `This import closes a circle: ${[file, ...circle].map(inSource).join(' > ')}`;
      };
    }),
  },
};
