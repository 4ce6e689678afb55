// Solves a model file, shows each better solution as it comes, and keeps the best one at Ctrl-C or after a minute.
// Usage: node examples/watch.mjs [MODEL]
import { fileURLToPath } from 'node:url';
import { solve } from 'dscip';

const file = process.argv[2] ?? fileURLToPath(new URL('warehouses.lp', import.meta.url));
const interruption = new AbortController();
process.once('SIGINT', () => interruption.abort());

const result = await solve(file, {
  timeLimit: 60,
  signal: interruption.signal,
  onIncumbent: ({ seconds, objective }) => console.log(`${seconds.toFixed(2)} s: found ${objective}`),
});

for (const warning of result.warnings) console.warn(warning);
const used = Object.values(result.values ?? {}).filter((value) => Math.abs(value) > 1e-6);
console.log(`${result.status}: ${result.objective}, bound ${result.bound}, ${used.length} nonzero variables`);
