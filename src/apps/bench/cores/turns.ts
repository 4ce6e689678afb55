import { ProcessTree, signalProcess } from '../process-tree.js';

const TURN_MILLISECONDS = 20;

/**
 * Lets `atOnce` of the processes run, each with its descendants, and stops the others until their turn. Returns a function
 * that ends the turns and continues them all.
 */
export function takeTurns(pids: number[], atOnce: number): () => void {
  const queue = pids.map((pid) => ({ tree: new ProcessTree(pid), stopped: [] as number[] }));
  const stop = (some: typeof queue): void => {
    // Looking takes a moment, which no core should spend empty.
    for (const each of some) each.stopped = each.tree.members();
    for (const pid of some.flatMap(({ stopped }) => stopped)) signalProcess(pid, 'SIGSTOP');
  };
  const resume = (some: typeof queue): void => {
    for (const pid of some.flatMap(({ stopped }) => stopped.splice(0))) signalProcess(pid, 'SIGCONT');
  };

  stop(queue.slice(atOnce));
  const timer = setInterval(() => {
    const running = queue.splice(0, atOnce);
    queue.push(...running);
    stop(running);
    resume(queue.slice(0, atOnce));
  }, TURN_MILLISECONDS);
  return () => {
    clearInterval(timer);
    resume(queue);
  };
}
