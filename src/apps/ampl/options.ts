import { InputError } from '../../core/errors.js';
import { optionsOf, type Setting, type ToolOptions } from '../modelling/keywords.js';

/**
 * `environment` holds `name=value` or `name value` pairs. Arguments follow it and win, each a whole `name=value`.
 * The lines of a settings file come last.
 */
export function parseOptions(environment: string, args: string[], settings: Setting[] = []): ToolOptions {
  const fromArguments = args.map((arg) => arg.replace(/^([^\s=]+)=([^"']*)$/, '$1="$2"'));
  return optionsOf([...pairs([environment, ...fromArguments].join(' ')), ...settings]);
}

function* pairs(text: string): Iterable<Setting> {
  const pair = /\s*([^\s=]+)(?:\s*=\s*|\s+)(?:"([^"]*)"|'([^']*)'|([^\s"'=]+))(?=\s|$)/y;
  while (text.slice(pair.lastIndex).trim() !== '') {
    const rest = text.slice(pair.lastIndex).trim();
    const match = pair.exec(text);
    if (!match) throw new InputError(`expected name=value in the options, at "${rest}"`);
    yield [match[1]!, match[2] ?? match[3] ?? match[4]!];
  }
}
