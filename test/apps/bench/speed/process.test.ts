import { expect, it } from 'vitest';
import { runProcess } from '../../../../src/apps/bench/speed/process.js';

it("counts the memory of a process's children, and ends them with it", async () => {
  const child = `globalThis.held = Buffer.alloc(2 ** 28, 1); setTimeout(() => {}, 1500)`;
  const parentOf = (script: string) => [
    process.execPath,
    '--eval',
    `require('child_process').spawn(process.execPath, ['--eval', ${JSON.stringify(script)}], { stdio: 'inherit' })`,
  ];
  expect((await runProcess(parentOf(child), 60)).peakBytes).toBeGreaterThan(2 ** 28);
  // The child holds the output open, so this returns only once the child is gone.
  expect((await runProcess(parentOf('setInterval(() => {}, 1000)'), 0.5)).overdue).toBe(true);
});
