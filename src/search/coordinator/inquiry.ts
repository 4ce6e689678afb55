import type { Command } from '../../core/messages/commands.js';
import type { Answer, Question } from '../../core/messages/inquiry.js';
import type { Report } from '../../core/messages/reports.js';
import type { JobSpec } from '../../core/messages/work.js';
import type { WorkerId } from './output.js';

/** A question that took this many workers with it goes unanswered. */
const MOST_LOSSES = 3;
const TASK = 1;

export interface InquiryOutput {
  send(worker: WorkerId, command: Command): void;
  /** Called once, when `answer` will not change any more. */
  done(): void;
}

/** Puts one question to one worker, and to another if that one goes. Like a coordinator, it does no I/O. */
export class Inquiry {
  /** The best that has come so far. */
  answer: Answer | null = null;
  private asked: WorkerId | null = null;
  private losses = 0;
  private closed = false;

  constructor(
    private readonly job: number,
    private readonly spec: JobSpec,
    readonly question: Question,
    private readonly output: InquiryOutput,
  ) {}

  demand(): number {
    return this.closed ? 0 : 1;
  }

  addWorker(worker: WorkerId): void {
    const { job, spec, question } = this;
    this.dismiss();
    this.asked = worker;
    this.output.send(worker, { type: 'open', job, spec });
    this.output.send(worker, { type: 'ask', job, task: TASK, question });
  }

  releaseWorker(worker: WorkerId): void {
    if (worker === this.asked) this.dismiss();
  }

  loseWorker(worker: WorkerId, reason: string, orderly = false): void {
    if (worker !== this.asked) return;
    this.asked = null;
    if (!orderly) this.countLoss(reason);
  }

  receive(worker: WorkerId, report: Report): void {
    if (worker !== this.asked || report.job !== this.job) return;
    if (report.type === 'failed') {
      this.dismiss();
      this.countLoss(report.message);
    } else if (report.type === 'answer') {
      if (report.final || sizeOf(report.answer) < sizeOf(this.answer)) this.answer = report.answer;
      if (report.final) this.finish();
    }
  }

  close(): void {
    this.closed = true;
    this.dismiss();
  }

  private dismiss(): void {
    if (this.asked !== null) this.output.send(this.asked, { type: 'close', job: this.job });
    this.asked = null;
  }

  private countLoss(reason: string): void {
    if (++this.losses < MOST_LOSSES) return;
    this.answer ??= { type: 'none', reason };
    this.finish();
  }

  private finish(): void {
    this.close();
    this.output.done();
  }
}

/** A worker that takes over starts anew, and its first conflicts are larger than the last one. */
function sizeOf(answer: Answer | null): number {
  return answer?.type === 'conflict' ? answer.constraints.length + answer.bounds.length : Infinity;
}
