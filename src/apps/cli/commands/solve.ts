import type { CommandModule } from 'yargs';
import { readStandardInput } from '../../../model/input/index.js';
import { InputError } from '../../../core/errors.js';
import { runSolve } from '../run-solve.js';
import { solveFlags, type SolveFlags } from '../solve-flags.js';

export const command: CommandModule<object, SolveFlags> = {
  command: 'solve',
  describe: 'Solve a model',
  // yargs drops a lone "-" from declared positionals, so the models are taken as they come.
  builder: (yargs) =>
    yargs
      .usage('$0 solve MODEL [MODEL...]\n\nSeveral models are the subproblems of one problem. "-" is standard input.')
      .strict(false)
      .strictOptions()
      .options(solveFlags),
  async handler(flags) {
    const paths = flags._.slice(1).map(String);
    if (paths.length === 0) throw new InputError('name a model, as in `dscip solve model.mps`');
    await runSolve(await Promise.all(paths.map(async (path) => (path === '-' ? readStandardInput() : path))), flags);
  },
};
