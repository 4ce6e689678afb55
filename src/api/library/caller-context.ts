import { AsyncResource } from 'node:async_hooks';
import type { OptionTable } from '../../core/options/table.js';

/** A copy of the options whose functions run in the present async context, whichever worker's message sets them off. */
export function inCallersContext<Options extends object>(table: OptionTable, options: Options): Options {
  const context = new AsyncResource('dscip');
  const copy = { ...options };
  for (const name of Object.keys(table)) {
    const value: unknown = Reflect.get(options, name);
    const bound = (...args: unknown[]): unknown =>
      context.runInAsyncScope(value as (...args: unknown[]) => unknown, options, ...args);
    if (value !== undefined) Reflect.set(copy, name, typeof value === 'function' ? bound : value);
  }
  return copy;
}
