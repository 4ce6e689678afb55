import { checkWritable, sameFile, writeWhole } from '../../core/write-file.js';
import { prepareModel, readStart, type PreparedModel } from '../../model/input/index.js';
import { optionsOf, type Setting } from '../modelling/keywords.js';
import { solveForTool, type Answer } from '../modelling/solve.js';
import { parseArguments, type Call } from './arguments.js';
import type { Command } from './commands.js';
import { Log } from './log.js';
import { defaultSettingsFile, loadSettings } from './settings.js';
import { solutionFile, solutionLines } from './texts.js';

/** Carries out a call of SCIP's command line. Where SCIP would print a complaint and go on, this throws. */
export async function runScipShell(args: string[]): Promise<void> {
  const call = parseArguments(args);
  call.settingsFile ??= defaultSettingsFile();
  await checkOutputs(call);
  const log = new Log(call);
  const shell = new Shell(log, await loadSettings(call.settingsFile, log));
  for (const command of call.commands) await shell.run(command);
  // PuLP calls any solution optimal, so only the exit code can tell it of a failure.
  if (shell.failure) throw shell.failure;
  log.throwIfFailed();
}

async function checkOutputs({ commands, settingsFile, logFile }: Call): Promise<void> {
  const paths = (...types: Command['type'][]): string[] =>
    commands.flatMap((command) => ('path' in command && types.includes(command.type) ? [command.path] : []));
  const inputs = [settingsFile, ...paths('read', 'load')];
  await checkWritable('the log file', logFile, [...inputs, ...paths('start')]);
  for (const path of paths('write')) await checkWritable('the solution', path, [...inputs, logFile]);
}

/** What the commands have set up so far. `parseCommands` has seen to their order. */
class Shell {
  failure: Error | undefined;
  private model!: PreparedModel;
  private answer!: Answer;
  private start: Record<string, number> | undefined;
  private readonly startFiles: string[] = [];

  constructor(
    private readonly log: Log,
    private readonly settings: Setting[],
  ) {}

  async run(command: Command): Promise<void> {
    switch (command.type) {
      case 'read':
        this.log.print([`read problem <${command.path}>`]);
        this.model = await prepareModel(command.path);
        this.start = undefined;
        return;
      case 'start':
        this.start = await readStart(command.path);
        this.startFiles.push(command.path);
        return;
      case 'load':
        this.settings.push(...(await loadSettings(command.path, this.log)));
        return;
      case 'set':
        this.settings.push(command.setting);
        return;
      case 'optimize':
        return this.optimize();
      case 'display':
        return this.log.print(['', ...solutionLines(this.answer)]);
      case 'write':
        return this.write(command.path);
    }
  }

  private async optimize(): Promise<void> {
    const { outlev, ...options } = optionsOf(this.settings);
    if (typeof options.start === 'string') this.startFiles.push(options.start);
    const onProgress = outlev === 0 ? undefined : this.log.onProgress;
    this.answer = await solveForTool(this.model, { start: this.start, ...options, onProgress });
    this.failure ??= this.answer.failure;
    // A second `optimize` searches anew, but from the best solution.
    this.start = this.answer.result.values ?? this.start;
    this.log.summarize(this.answer);
  }

  private async write(path: string): Promise<void> {
    const startFiles = await Promise.all(this.startFiles.map((start) => sameFile(start, path)));
    if (this.answer.result.values === null && startFiles.includes(true)) {
      return this.log.print([`warning: there is no solution, so the start solution in <${path}> is kept`]);
    }
    await writeWhole(path, solutionFile(this.answer)).catch((error: unknown) => {
      this.log.print(['', ...solutionLines(this.answer)]);
      throw error;
    });
    this.log.print([`written solution information to file <${path}>`]);
  }
}
