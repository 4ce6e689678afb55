// Loaded into every thread. It stands in for a part of SCIP that cannot be interrupted: a worker that has found a
// solution with a variable named `stall` does not return for as long as the file STALL_WHILE exists.
const { existsSync } = require('node:fs');
const { parentPort } = require('node:worker_threads');

if (parentPort !== null) {
  const post = parentPort.postMessage.bind(parentPort);
  let stalls = false;
  parentPort.postMessage = (report, ...rest) => {
    post(report, ...rest);
    if (report.type === 'names') stalls = report.names.includes('stall');
    if (report.type !== 'incumbent' || !stalls) return;
    while (existsSync(process.env.STALL_WHILE)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  };
}
