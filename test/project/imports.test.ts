import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/cli.js';

// The project's own configuration, less the rules that take seconds to load all types.
const eslint = new ESLint({ cwd: projectRoot, overrideConfig: ts.configs.disableTypeChecked });

test.each([
  ['src/core/new.ts', "export { solve } from '../api/library/solve.js';", ['one-way']],
  ['src/engines/new.ts', "import type { Result } from '../api/library/types.js';", ['one-way']],
  ['src/engines/new.ts', "export type R = import('../api/library/types.js').Result;", ['one-way']],
  ['src/api/new.ts', "await import('../apps/report/index.js');", ['one-way']],
  ['src/model/new.ts', "import '../search/coordinator/coordinator.js';", ['one-way']],
  ['src/apps/new.ts', "import '../../test/support/cli.js';", ['one-way']],
  ['src/misc/new.ts', "import '../core/errors.js';", ['one-way']],
  ['src/engines/addon/homes.ts', "import type { ScipInfo } from './addon.js';", ['no-circles']],
  ['src/apps/new.ts', "import '../core/errors.js'; import './report/index.js'; import 'node:fs';", []],
])('%s with `%s` breaks the rules %j', async (filePath, text, broken) => {
  const [{ messages, fatalErrorCount }] = await eslint.lintText(text, { filePath });
  expect(fatalErrorCount).toBe(0);
  expect(messages.flatMap(({ ruleId }) => /^imports\/(.*)/.exec(ruleId)?.[1] ?? [])).toEqual(broken);
});
