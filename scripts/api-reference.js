// Writes docs/api.md from the declarations that users get. With --check, it fails if that page is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { root, runNode } from './toolchain.js';

const PAGE = join(root, 'docs/api.md');
const TYPES = join(root, 'dist/types');
const INTRODUCTION = `# API reference

This page lists everything that \`dscip\` exports. [The library](library.md) and [the model builder](model-builder.md)
explain how to use it. \`npm run docs:api\` generates the page from the types, so change those and not the page.`;

if (!runNode(['scripts/emit-types.js'])) process.exit(1);
const entries = ['index', 'client'].map((name) => join(TYPES, 'entry', `${name}.d.ts`));
const program = ts.createProgram(entries, {
  module: ts.ModuleKind.NodeNext,
  strict: true,
  types: ['node'],
  typeRoots: [join(root, 'node_modules/@types')],
});
const checker = program.getTypeChecker();

const IN_FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const unaliased = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isOurs = (symbol) => symbol.declarations?.[0]?.getSourceFile().fileName.startsWith(TYPES) ?? false;
const commentOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
const textOf = (node) => node.getText().replace(/^(export |declare )+/, '');
const byName = (a, b) => a.name.localeCompare(b.name, 'en');

function exportsOf(file) {
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map(unaliased)
    .sort(byName);
}

function member(symbol) {
  const comment = commentOf(symbol).replace(/\s+/g, ' ');
  const lines = (comment.match(/\S.{0,110}(?=\s|$)/g) ?? []).map((line) => `// ${line}`);
  // An option's declaration is its entry in a table, and an accessor has two.
  const [node] = symbol.declarations;
  const isAsDeclared =
    !node.getSourceFile().fileName.includes('/core/options/') && !ts.isSetAccessor(symbol.declarations.at(-1));
  if (isAsDeclared) return [...lines, ...symbol.declarations.map(textOf)].join('\n');
  const optional = symbol.flags & ts.SymbolFlags.Optional ? '?' : '';
  const type = checker.typeToString(checker.getTypeOfSymbol(symbol), undefined, IN_FULL);
  return [...lines, `${symbol.name}${optional}: ${optional ? type.replace(/ \| undefined$/, '') : type};`].join('\n');
}

/** As TypeScript, with inherited and mapped members written out. */
function declarationOf(symbol) {
  const [node] = symbol.declarations;
  if (symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable))
    return symbol.declarations.map(textOf).join('\n');
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const members = () =>
    checker
      .getPropertiesOfType(type)
      .filter((each) => isOurs(each) && !each.name.startsWith('#'))
      .map(member);
  if (ts.isClassDeclaration(node)) {
    const head = textOf(node).split('{')[0];
    return `${head}{\n${[...node.members.filter(ts.isConstructorDeclaration).map(textOf), ...members()].join('\n')}\n}`;
  }
  if (node.typeParameters) return textOf(node);
  const isObject = (part) => part.flags & ts.TypeFlags.Object && part.getProperties().some(isOurs);
  if ((type.isIntersection() ? type.types : [type]).every(isObject))
    return `interface ${symbol.name} {\n${members().join('\n')}\n}`;
  if (!/\b(typeof|keyof)\b/.test(node.getText())) return textOf(node);
  return `type ${symbol.name} = ${checker.typeToString(type, undefined, IN_FULL | ts.TypeFormatFlags.InTypeAlias)};`;
}

/** Our types that these declarations name, and those that they name in turn. */
function typesNamedBy(symbols) {
  const declared = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.startsWith(TYPES))
    .flatMap(({ statements }) =>
      statements.filter((node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)),
    )
    .map((node) => checker.getSymbolAtLocation(node.name));
  const found = new Map(symbols.map((symbol) => [symbol.name, symbol]));
  for (const symbol of found.values()) {
    for (const name of declarationOf(symbol)
      .replace(/\/\/.*|\/\*[^]*?\*\//g, '')
      .match(/\b[A-Z]\w+/g) ?? []) {
      const namesakes = declared.filter((other) => other.name === name);
      const file = symbol.declarations[0].getSourceFile();
      const named =
        namesakes.length === 1
          ? namesakes[0]
          : checker.resolveName(name, file, ts.SymbolFlags.Type | ts.SymbolFlags.Alias, true);
      if (named && !found.has(name)) found.set(name, unaliased(named));
    }
  }
  return [...found.values()].slice(symbols.length).sort(byName);
}

function section(title, symbols) {
  const entry = (symbol) => `### ${symbol.name}\n\n${commentOf(symbol)}\n\n\`\`\`ts\n${declarationOf(symbol)}\n\`\`\``;
  return [`## ${title}`, ...symbols.map(entry)].join('\n\n');
}

const [all, ofClient] = entries.map(exportsOf);
const having = (flags) => all.filter((symbol) => symbol.flags & flags);
const markdown = [
  INTRODUCTION,
  `\`dscip/client\` loads no solver. It exports ${ofClient.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(', ')}.`,
  section('Functions', having(ts.SymbolFlags.Function | ts.SymbolFlags.Variable)),
  section('Classes', having(ts.SymbolFlags.Class)),
  section('Types', having(ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias)),
  section('Types that are used above but not exported', typesNamedBy(all)),
].join('\n\n');
const page = await format(markdown, { ...(await resolveConfig(PAGE)), filepath: PAGE });

if (!process.argv.includes('--check')) {
  writeFileSync(PAGE, page);
} else if (readFileSync(PAGE, 'utf8') !== page) {
  console.error('docs/api.md is out of date: run `npm run docs:api`');
  process.exitCode = 1;
}
