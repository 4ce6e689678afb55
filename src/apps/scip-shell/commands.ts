import { InputError } from '../../core/errors.js';
import { parseNumber } from '../../model/input/numbers.js';
import type { Setting } from '../modelling/keywords.js';

export type Command =
  /** A model, a start solution, a settings file, and the best solution. */
  | { type: 'read' | 'start' | 'load' | 'write'; path: string }
  | { type: 'set'; setting: Setting }
  | { type: 'optimize' | 'display' };

const SUPPORTED = 'read, set, optimize, write solution, display solution and quit';
const SOLUTION_FILE = /\.(?:sol|mst)(?:\.gz)?$/i;

const WORD = /(?:"(?:\\["\\]|[^"])*"?|'(?:\\['\\]|[^'])*'?|\\[ "']|\S)+/g;
const QUOTED_PART = /"((?:\\["\\]|[^"])*)"?|'((?:\\['\\]|[^'])*)'?|\\([ "'])/g;

/** Splits a line as SCIP's shell does: quotes and backslashes keep blanks within a word. */
export function splitWords(line: string): string[] {
  return (line.match(WORD) ?? []).map((word) =>
    word.replace(
      QUOTED_PART,
      (_, double?: string, single?: string, escaped?: string) =>
        escaped ?? double?.replace(/\\(["\\])/g, '$1') ?? single!.replace(/\\(['\\])/g, '$1'),
    ),
  );
}

/** Reads all lines up to `quit`, so that a mistake in the last one shows before the solve. A line may hold several commands. */
export function parseCommands(lines: string[]): Command[] {
  const commands: Command[] = [];
  for (const line of lines) {
    const words = splitWords(line);
    while (words.length > 0) {
      if (words[0] === 'quit') return checkOrder(commands);
      commands.push(takeCommand(words));
    }
  }
  return checkOrder(commands);
}

function takeCommand(words: string[]): Command {
  const takes = (...name: string[]): boolean =>
    name.every((word, at) => words[at] === word) && words.splice(0, name.length).length > 0;
  const path = (command: string): string => {
    const word = words.shift();
    if (!word) throw new InputError(`the command "${command}" needs the name of a file`);
    return word;
  };
  if (takes('read')) return { type: SOLUTION_FILE.test(words[0] ?? '') ? 'start' : 'read', path: path('read') };
  if (takes('optimize') || takes('concurrentopt')) return { type: 'optimize' };
  if (takes('write', 'solution')) return { type: 'write', path: path('write solution') };
  if (takes('display', 'solution')) return { type: 'display' };
  if (takes('set', 'load')) return { type: 'load', path: path('set load') };
  const setting = words[0] === 'set' ? takeSetting(words) : undefined;
  if (setting) return { type: 'set', setting };
  throw new InputError(`SCIP's command "${words.join(' ')}" is not supported: dscip knows ${SUPPORTED}`);
}

/** `set limits time 60` sets limits/time. A value that does not look like one has to end its line. */
function takeSetting(words: string[]): Setting | undefined {
  if (words.length < 3 || words[1] === 'save' || words[1] === 'diffsave') return undefined;
  const isValue = (word: string, at: number): boolean =>
    words[at - 1] === 'emphasis' || /^(?:true|false)$/i.test(word) || !Number.isNaN(parseNumber(word));
  const end = words.findIndex((word, at) => at > 1 && (at === words.length - 1 || isValue(word, at)));
  const [, ...path] = words.splice(0, end + 1);
  const value = path.pop()!;
  // SCIP's menus hide the rarer parameters behind this word.
  return [path.filter((word) => word !== 'advanced').join('/'), value];
}

function checkOrder(commands: Command[]): Command[] {
  let stage: 'empty' | 'read' | 'solved' = 'empty';
  for (const { type } of commands) {
    if (type === 'read') stage = 'read';
    else if ((type === 'optimize' || type === 'start') && stage === 'empty') {
      throw new InputError(`read a model before ${type === 'start' ? 'its start solution' : '"optimize"'}`);
    } else if (type === 'optimize') stage = 'solved';
    else if ((type === 'write' || type === 'display') && stage !== 'solved') {
      throw new InputError(`"${type} solution" needs "optimize" before it`);
    }
  }
  return commands;
}
