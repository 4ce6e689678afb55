// Plain SCIP as a contender of `dscip bench speed`: takes one request in JSON, and prints the answer in JSON.
import { runPlainScip } from '../apps/bench/speed/plain-scip.js';
import type { Request } from '../apps/bench/speed/types.js';
import { messageOf } from '../core/errors.js';

try {
  console.log(JSON.stringify(await runPlainScip(JSON.parse(process.argv[2] ?? '') as Request)));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
