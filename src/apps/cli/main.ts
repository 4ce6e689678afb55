import { readFileSync } from 'node:fs';
import type { Argv } from 'yargs';
import yargs from 'yargs/yargs';
import { InputError, messageOf } from '../../core/errors.js';
import { packagePath } from '../../core/package-path.js';
import { command as agent } from './commands/agent.js';
import { command as bench } from './commands/bench.js';
import { command as doctor } from './commands/doctor.js';
import { command as serve } from './commands/serve.js';
import { command as setup } from './commands/setup.js';
import { command as solve } from './commands/solve.js';
import { command as tsp } from './commands/tsp.js';
import { exitWhenPrinted } from './exit.js';

function parser(args: string[]): Argv {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  return yargs(args)
    .scriptName('dscip')
    .detectLocale(false)
    .parserConfiguration({ 'greedy-arrays': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .command(solve)
    .command(agent)
    .command(serve)
    .command(tsp)
    .command(bench)
    .command(setup)
    .command(doctor)
    .epilogue('For AMPL, Pyomo and JuMP: dscip STUB -AMPL')
    .demandCommand(1, 'name a command, such as `dscip solve model.mps`; `dscip --help` lists them')
    .strict()
    .version(version)
    .alias('help', 'h')
    .wrap(Math.min(120, process.stdout.columns ?? 120))
    .exitProcess(false)
    .fail((message, error: Error | undefined) => {
      throw error === undefined || error === null || error.name === 'YError'
        ? new InputError(message.replace(/\s*\n\s*/g, ' '))
        : error;
    });
}

/** Runs a command and ends the process. A command sets `process.exitCode` for any code but 0. */
export async function main(args: string[]): Promise<never> {
  // A reader that has seen enough, such as `head`, is no failure.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => (process.exitCode ||= error.code === 'EPIPE' ? 0 : 1));
  }
  try {
    if (args.includes('-AMPL') || args[0] === '-v')
      process.exitCode = await (await import('../ampl/run.js')).runAmpl(args);
    else await parser(args).parseAsync();
  } catch (error) {
    process.stderr.write(`dscip: ${messageOf(error)}\n`);
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
  return exitWhenPrinted(Number(process.exitCode ?? 0));
}
