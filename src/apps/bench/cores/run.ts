import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { now } from '../../../core/clock.js';
import { packagePath } from '../../../core/package-path.js';
import { ProcessTree, signalProcess } from '../process-tree.js';
import { takeTurns } from './turns.js';
import { isEmulated, outcomeSchema, type CoordinatorMessage, type CoresRequest, type Outcome } from './types.js';

/** A job that overruns its time limit by this much, on its own clock, is killed. */
const GRACE_SECONDS = 5;
const WATCH_MILLISECONDS = 100;

/** Solves one model on real or emulated cores, in processes of its own, and leaves none of them behind. */
export async function runOnCores(request: CoresRequest, signal: AbortSignal): Promise<Outcome> {
  const { cores, realCores } = request;
  const rate = realCores / cores;
  const children: ChildProcess[] = [];
  const gone: Promise<unknown>[] = [];
  let endTurns = (): void => undefined;
  let deadline = Infinity;
  let watch: NodeJS.Timeout | undefined;

  try {
    return await new Promise<Outcome>((resolve, reject) => {
      const start = (role: string, args: string[], stdio: SpawnOptions['stdio'], env = {}): ChildProcess => {
        const child = spawn(process.execPath, args, {
          stdio,
          env: { ...process.env, ...env, DSCIP_CLOCK_RATE: String(rate) },
        });
        children.push(child.on('error', reject));
        gone.push(new Promise((done) => child.on('close', done)));
        return child.on('exit', (code, killedBy) =>
          reject(new Error(`${role} ended (${killedBy ?? `exit code ${code}`})`)),
        );
      };
      const script = packagePath('dist', 'bench-coordinator.js');
      const coordinator = start(
        'the coordinator',
        [script, JSON.stringify(request)],
        ['ignore', 'ignore', 'inherit', 'ipc'],
      );
      const agents: number[] = [];

      coordinator.on('message', (message: CoordinatorMessage) => {
        if (watch === undefined) return;
        switch (message.type) {
          case 'listening': {
            const args = [
              packagePath('dist', 'cli.js'),
              'agent',
              message.address,
              '--threads',
              '1',
              '--once',
              '--exit-with-stdin',
              '--quiet',
            ];
            for (let index = 0; index < cores; index++) {
              const { pid } = start('an agent', args, ['pipe', 'ignore', 'inherit'], { DSCIP_TOKEN: message.token });
              if (pid !== undefined) agents.push(pid);
            }
            return void coordinator.send(agents);
          }
          case 'solving':
            deadline = now() + (1000 * (request.options.timeLimit + GRACE_SECONDS)) / rate;
            if (isEmulated(request)) endTurns = takeTurns(agents, realCores);
            return;
          case 'ended':
            return resolve(outcomeSchema.parse(message.outcome));
          case 'failed':
            return reject(new Error(message.message));
        }
      });
      watch = setInterval(() => {
        if (signal.aborted) reject(new Error('interrupted'));
        if (now() > deadline) reject(new Error('the job overran its time limit'));
      }, WATCH_MILLISECONDS);
    });
  } finally {
    clearInterval(watch);
    watch = undefined;
    endTurns();
    const living = children.filter(({ exitCode, signalCode }) => exitCode === null && signalCode === null);
    for (const pid of living.flatMap((child) => new ProcessTree(child.pid).members())) signalProcess(pid, 'SIGKILL');
    await Promise.all(gone);
  }
}
