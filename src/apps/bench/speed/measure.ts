import { messageOf } from '../../../core/errors.js';
import { finalGap } from './gaps.js';
import { judge, type BenchModel } from './models.js';
import { lastLine, runProcess, type Finished } from './process.js';
import { printedEvents } from './printed-events.js';
import { answerSchema, type Answer, type Contender, type Request, type Run, type Tools } from './types.js';

/** A contender that overruns its own time limit by this much is killed. */
const GRACE_SECONDS = 5;

/** Runs one contender on one model, as a whole process, and checks its answer. */
export async function measure(
  contender: Contender,
  request: Request,
  optimum: BenchModel['optimum'],
  { signal, ...tools }: Tools & { signal?: AbortSignal },
): Promise<Omit<Run, 'contender' | 'model' | 'variant'>> {
  const { seed, timeLimit } = request;
  const command = contender.command(request, tools);
  const finished = await runProcess(command, timeLimit + GRACE_SECONDS, { signal, environment: contender.environment });
  const measured = { seed, timeLimit, seconds: finished.seconds, optimum: optimum === 'infeasible' ? null : optimum };
  try {
    const answer = answerOf(contender, request, finished);
    const { verdict, problem } = judge(answer, optimum);
    const late = verdict === 'right' && finished.seconds > timeLimit;
    const peakBytes = answer.peakBytes ?? finished.peakBytes;
    const gap = finalGap(answer, verdict);
    return { ...measured, verdict: late ? 'limit' : verdict, problem, ...answer, peakBytes, gap };
  } catch (error) {
    const answer = answerSchema.parse({ status: 'failed' });
    return { ...measured, verdict: 'failed', problem: messageOf(error), ...answer, gap: 1 };
  }
}

function answerOf(contender: Contender, request: Request, { output, startedAt, overdue, failure }: Finished): Answer {
  const printed = printedEvents(output).flatMap((event): [number, number][] =>
    event.type === 'record' ? [[(event.at - startedAt) / 1000, event.objective]] : [],
  );
  if (overdue) return answerSchema.parse({ status: 'time-limit', trail: printed });
  if (failure !== null) throw new Error(failure);
  const answer = answerSchema.parse(contender.parse ? contender.parse(output, request) : JSON.parse(lastLine(output)));
  const silent = printed.length === 0 && answer.objective !== null;
  return { ...answer, trail: answer.trail ?? (silent ? null : printed) };
}

/** The peak memory of a Node process that does nothing. */
export async function measureEmptyNode(): Promise<number> {
  const script = `console.log(/VmHWM:\\s*(\\d+)/.exec(require('node:fs').readFileSync('/proc/self/status', 'utf8'))[1])`;
  const { output } = await runProcess([process.execPath, '--eval', script], Infinity);
  return 1024 * Number(output);
}
