// The child process of `dscip bench speed`: takes one request in JSON, and prints the answer in JSON.
import { runOwn, type OwnRequest } from '../apps/bench/speed/own-run.js';
import { messageOf } from '../core/errors.js';

try {
  console.log(JSON.stringify(await runOwn(JSON.parse(process.argv[2] ?? '') as OwnRequest)));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
