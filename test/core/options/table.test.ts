import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import yargs from 'yargs/yargs';
import { jobDocument } from '../../../src/api/client/job-document.js';
import { checkSolveOptions } from '../../../src/api/library/options.js';
import { solveFlags, solveOptionsOf } from '../../../src/apps/cli/solve-flags.js';
import * as schemas from '../../../src/apps/service/schemas.js';
import { readSubmission } from '../../../src/apps/service/submission.js';
import { JOB_OPTIONS, SOLVE_OPTIONS } from '../../../src/core/options/solve-options.js';
import { amplNames, flagName, speltOptions } from '../../../src/core/options/table.js';
import { splitNames } from '../../../src/core/options/text.js';
import { packagePath } from '../../../src/core/package-path.js';
import { tinyModel } from '../../support/models.js';

/** A text that the option takes, and its value. It follows from the kind, so a new option needs no line here. */
function sample({ kind, default: usual }) {
  const texts = ['3', 'true', 'false', ...(kind.choices ?? []), 'cbc,scip', 'lp/pricing=s'];
  const pairs = texts.map((text) => ({ text, value: kind.text.parse([text]) }));
  return pairs.find(({ value }) => kind.test(value) && value !== usual);
}

const fromQuery = async (query) =>
  (await readSubmission({ query: String(new URLSearchParams(query)), body: Buffer.from(tinyModel.text) }, 1e6)).options;

test.each(speltOptions(SOLVE_OPTIONS))('%s is a flag, and the library checks it', (name, option) => {
  const { text, value } = sample(option);
  const flags = yargs([`--${flagName(name, option)}=${text}`])
    .options(solveFlags)
    .strict()
    .parseSync();
  expect(solveOptionsOf(flags)).toEqual({ [name]: value });
  checkSolveOptions({ [name]: value });
  expect(() => checkSolveOptions({ [name]: null })).toThrow(`${name} must be`);
});

test.each(Object.entries(JOB_OPTIONS))('%s reaches the service by query and by client', async (name, option) => {
  const { text, value } = sample(option);
  for (const field of [option.flag ?? name, flagName(name, option), ...(option.queryAliases ?? [])]) {
    expect(await fromQuery({ [field]: text })).toEqual({ [name]: value });
  }
  const body = Buffer.from(await jobDocument([tinyModel], { [name]: value }));
  expect((await readSubmission({ query: '', body }, 1e6)).options).toMatchObject({ [name]: value });

  expect(schemas.jsonSchema(schemas.submitQuery).properties[option.flag ?? name]).toMatchObject({
    type: expect.any(String),
    description: option.help,
  });
  expect(schemas.jsonSchema(schemas.jobDocument).properties.options.properties[name]).toMatchObject({
    ...option.kind.schema,
    description: option.help,
  });
});

test.each(Object.entries(SOLVE_OPTIONS).filter(([, option]) => option.localOnly))(
  'the client says why %s is local, and the service refuses it',
  async (name, option) => {
    await expect(jobDocument([tinyModel], { [name]: 1 })).rejects.toThrow(option.localOnly);
    await expect(fromQuery({ [name]: '1' })).rejects.toThrow(`unknown option ${name}`);
  },
);

test.each(Object.entries(SOLVE_OPTIONS).filter(([, option]) => !option.internal))(
  '%s is in the manual',
  (name, option) => {
    const page = (file) => readFileSync(packagePath('docs', file), 'utf8');
    expect(page('library.md')).toContain(`| \`${name}\` `);
    if (option.kind.text)
      expect(page('command-line.md')).toMatch(new RegExp(`\`--(no-)?${flagName(name, option)}[ \`]`));
  },
);

test('no two options have the same name in the AMPL protocol', () => {
  const names = speltOptions(SOLVE_OPTIONS).flatMap(([name, option]) => amplNames(name, option));
  expect(new Set(names).size).toBe(names.length);
  expect(names).toEqual(expect.arrayContaining(['timelimit', 'time_limit', 'time-limit', 'subsolver', 'mipgap']));
});

test('a comma inside brackets belongs to a name', async () => {
  expect(await fromQuery({ splitVars: 'x[1,2],y' })).toEqual({ splitVars: ['x[1,2]', 'y'] });
  expect(splitNames('a, x[f(1,2),g(3)],b(,c')).toEqual(['a', 'x[f(1,2),g(3)]', 'b(', 'c']);
  expect(splitNames('a,b)')).toEqual(['a', 'b)']);
});
