import type { MessagePort } from 'node:worker_threads';
import type { Addon, Solver } from '../addon/types.js';
import type { Command, CommandOf } from '../../core/messages/commands.js';
import type { Snapshot } from '../../core/messages/work.js';
import { now } from '../../core/clock.js';
import { InputError, messageOf } from '../../core/errors.js';
import { CommandQueue } from './commands.js';
import { chooseHalvings, namedHalvings } from './divide.js';
import type { TaskEnd } from './engine.js';
import { RUNNERS } from './engines.js';
import { firstBound } from '../scip/first-bound.js';
import { joinTree } from '../scip/join-tree.js';
import { UnfitError } from '../scip/original-model.js';
import { lackOfMemory } from './memory.js';
import { Session, type Thread } from './session.js';
import { tryStart } from './start.js';

/** A SCIP keeps its peak memory until it is freed. After a job this long, making a new one costs little beside it. */
const LONG_JOB_MS = 1000;

/** A solver thread: it carries out its commands one by one, for one job after another. */
export class Worker {
  private readonly thread: Thread;
  private solver: Solver;
  private session: Session | null = null;
  private snapshot: Snapshot | null = null;
  private openedAt = 0;
  private failed = false;
  private working = false;

  constructor(addon: Addon, inbox: number, port: MessagePort) {
    this.solver = new addon.Solver('model');
    this.thread = {
      addon,
      inbox: new addon.Inbox(inbox),
      commands: new CommandQueue(port, () => void this.work()),
      post: (report) => port.postMessage(report),
    };
  }

  private async work(): Promise<void> {
    if (this.working) return;
    this.working = true;
    for (let command = this.thread.commands.take(); command !== undefined; command = this.thread.commands.take()) {
      if (command.type === 'open') await this.open(command);
      else if (command.type === 'close') await this.close(command.job);
      else if (command.job === this.session?.job && !this.failed) await this.attempt(this.session, command);
    }
    this.working = false;
  }

  private async open({ job, spec, rank = 0, timeLeft = Infinity }: CommandOf<'open'>): Promise<void> {
    if (this.session !== null) await this.close(this.session.job);
    this.session = new Session(this.thread, this.solver, job, spec);
    this.openedAt = now();
    this.session.deadline = this.openedAt + timeLeft;
    const message = lackOfMemory(spec.models, rank);
    this.failed = message !== null;
    if (message !== null) this.session.send({ type: 'failed', cause: 'unfit', message });
  }

  private async close(job: number): Promise<void> {
    this.thread.post({ job, type: 'left' });
    if (this.session?.job !== job) return;
    await this.session.close();
    if (this.failed || now() - this.openedAt > LONG_JOB_MS) {
      this.solver.free();
      this.solver = new this.thread.addon.Solver('model');
    } else {
      this.solver.clear();
    }
    this.session = this.snapshot = null;
    this.failed = false;
  }

  private async attempt(session: Session, command: Command): Promise<void> {
    try {
      if (command.type === 'incumbent') session.learn(command.solution);
      else if (command.type === 'tree') this.snapshot = command.snapshot;
      else if (command.type === 'divide') await divide(session, command);
      else if (command.type === 'solve') await session.turns.begin(() => solve(session, command));
      else if (command.type === 'explore') await session.turns.begin(() => this.explore(session, command));
      else if (command.type === 'resume') await session.turns.resume(command.task);
      else if (command.type === 'improve') await (await import('../improvement/improve.js')).improve(session, command);
      else if (command.type === 'ask') (await import('../inquiry/answer.js')).answer(session, command);
      // The others are about a task that has ended meanwhile.
    } catch (error) {
      this.failed = true;
      const cause = error instanceof InputError ? 'input' : error instanceof UnfitError ? 'unfit' : 'solver';
      session.send({ type: 'failed', cause, message: messageOf(error) });
    }
  }

  private explore(session: Session, command: CommandOf<'explore'>): Promise<void> {
    if (this.snapshot === null) throw new Error('nodes came before their tree');
    return joinTree(session, this.snapshot, command);
  }
}

async function divide(session: Session, { task, count, names, bound }: CommandOf<'divide'>): Promise<void> {
  const startedAt = now();
  const model = session.read(0, null);
  const { columns, solver } = model;
  const halvings = names === null ? chooseHalvings(columns, count) : namedHalvings(columns, solver.names(), names);
  session.send({ type: 'divided', task, halvings });
  const unbounded: TaskEnd = { outcome: 'stopped', bound: -Infinity, limit: session.limit, nodes: 0 };
  sendEnd(session, task, startedAt, bound ? await firstBound(session, model, task) : unbounded);
}

async function solve(session: Session, command: CommandOf<'solve'>): Promise<void> {
  const startedAt = now();
  const model = session.read(command.subproblem.model, command.variant);
  if (command.batch) session.beginBatch(command.batch);
  tryStart(session, model);
  const end: TaskEnd = model.solver.restrict(command.subproblem)
    ? await RUNNERS[command.variant.solver](session, model, command, startedAt)
    : { outcome: 'closed', bound: Infinity, limit: session.limit, nodes: 0 };
  sendEnd(session, command.task, startedAt, end);
}

function sendEnd(session: Session, task: number, startedAt: number, end: TaskEnd): void {
  const { outcome, bound, limit, nodes, waited = 0 } = end;
  session.send({ type: 'ended', task, outcome, bound, limit, nodes, busy: now() - startedAt - waited });
}
