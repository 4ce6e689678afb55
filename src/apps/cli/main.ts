import type { Argv } from 'yargs';
import yargs from 'yargs/yargs';
import { InputError, messageOf } from '../../core/errors.js';
import { ownVersion } from '../modelling/version.js';
import { command as agent } from './commands/agent.js';
import { command as bench } from './commands/bench.js';
import { command as doctor } from './commands/doctor.js';
import { command as serve } from './commands/serve.js';
import { command as setup } from './commands/setup.js';
import { command as solve } from './commands/solve.js';
import { command as tsp } from './commands/tsp.js';
import { exitWhenPrinted } from './exit.js';

function parser(args: string[]): Argv {
  // yargs lays out a command's help at every call, and breaking its lines is slow.
  const asksForHelp = args.some((word) => /^(-h|--h|--help|help)(=|$)/.test(word));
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
    .epilogue(
      'For AMPL, Pyomo and JuMP: dscip STUB -AMPL\nIn place of SCIP, as for PuLP: dscip -f MODEL, or dscip -c COMMAND',
    )
    .demandCommand(1, 'name a command, such as `dscip solve model.mps`; `dscip --help` lists them')
    .strict()
    .version(ownVersion())
    .alias('help', 'h')
    .wrap(asksForHelp ? Math.min(120, process.stdout.columns ?? 120) : null)
    .exitProcess(false)
    .fail((message, error: Error | undefined) => {
      throw error === undefined || error === null || error.name === 'YError'
        ? new InputError(message.replace(/\s*\n\s*/g, ' '))
        : error;
    });
}

/** Modelling tools call dscip as an AMPL solver or as SCIP, whose flags no command of dscip's own starts with. */
async function dispatch(args: string[]): Promise<void> {
  if (args.includes('-AMPL') || args[0] === '-v') return (await import('../ampl/run.js')).runAmpl(args);
  if (/^-[bcfloqrs]$/.test(args[0] ?? '')) return (await import('../scip-shell/run.js')).runScipShell(args);
  // Pyomo reads both streams and needs SCIP's version first. A script that reads standard output gets dscip's alone.
  if (args[0] === '--version')
    process.stderr.write(`${(await import('../scip-shell/version.js')).scipVersionLine()}\n`);
  await parser(args).parseAsync();
}

/** Runs a command and ends the process. A command sets `process.exitCode` for any code but 0. */
export async function main(args: string[]): Promise<never> {
  // A reader that has seen enough, such as `head`, is no failure.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => (process.exitCode ||= error.code === 'EPIPE' ? 0 : 1));
  }
  try {
    await dispatch(args);
  } catch (error) {
    process.stderr.write(`dscip: ${messageOf(error)}\n`);
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
  return exitWhenPrinted(Number(process.exitCode ?? 0));
}
