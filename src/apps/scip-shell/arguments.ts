import { InputError } from '../../core/errors.js';
import { parseCommands, type Command } from './commands.js';

/** A call in the terms of SCIP's command line. */
export interface Call {
  commands: Command[];
  quiet: boolean;
  settingsFile?: string;
  logFile?: string;
}

const FLAGS_WITH_VALUE = ['-c', '-f', '-l', '-r', '-s'];

export function parseArguments(args: string[]): Call {
  const values = new Map<string, string[]>();
  let quiet = false;
  for (let at = 0; at < args.length; at++) {
    const flag = args[at]!;
    if (flag === '-q') quiet = true;
    else if (!FLAGS_WITH_VALUE.includes(flag)) {
      throw new InputError(`SCIP's argument "${flag}" is not supported: use ${FLAGS_WITH_VALUE.join(', ')} or -q`);
    } else if (++at === args.length) throw new InputError(`${flag} needs a value`);
    else values.set(flag, [...(values.get(flag) ?? []), args[at]!]);
  }
  const last = (flag: string): string | undefined => values.get(flag)?.at(-1);
  const seed = last('-r');
  const seeding: Command[] = seed === undefined ? [] : [{ type: 'set', setting: ['seed', seed] }];
  return {
    commands: [...seeding, ...commandsOf(values.get('-c'), last('-f'))],
    quiet,
    settingsFile: last('-s'),
    logFile: last('-l'),
  };
}

function commandsOf(lines: string[] | undefined, model: string | undefined): Command[] {
  if (lines !== undefined && model !== undefined) throw new InputError('-f does not go with -c');
  if (lines !== undefined) return parseCommands(lines);
  if (model === undefined) throw new InputError('dscip has no interactive shell: give -f MODEL or -c COMMAND');
  return [{ type: 'read', path: model }, { type: 'optimize' }, { type: 'display' }];
}
