import { messageOf } from '../../../core/errors.js';
import { judge, type BenchModel } from './models.js';
import { lastLine, runProcess, type Finished } from './process.js';
import { answerSchema, type Answer, type Contender, type Request, type Run, type Tools } from './types.js';

/** A contender that overruns its own time limit by this much is killed. */
const GRACE_SECONDS = 5;

/** Runs one contender on one model, as a whole process, and checks its answer. */
export async function measure(
  contender: Contender,
  request: Request,
  optimum: BenchModel['optimum'],
  { signal, ...tools }: Tools & { signal?: AbortSignal },
): Promise<Omit<Run, 'contender' | 'model'>> {
  const { seed, timeLimit } = request;
  const finished = await runProcess(contender.command(request, tools), timeLimit + GRACE_SECONDS, signal);
  const measured = { seed, timeLimit, seconds: finished.seconds };
  try {
    const answer = answerOf(contender, finished);
    const { verdict, problem } = judge(answer, optimum);
    const late = verdict === 'right' && finished.seconds > timeLimit;
    const peakBytes = answer.peakBytes ?? finished.peakBytes;
    return { ...measured, verdict: late ? 'limit' : verdict, problem, ...answer, peakBytes };
  } catch (error) {
    return { ...measured, verdict: 'failed', problem: messageOf(error), ...answerSchema.parse({ status: 'failed' }) };
  }
}

function answerOf(contender: Contender, { output, overdue, failure }: Finished): Answer {
  if (overdue) return answerSchema.parse({ status: 'time-limit' });
  if (failure !== null) throw new Error(failure);
  return answerSchema.parse(contender.parse ? contender.parse(output) : JSON.parse(lastLine(output)));
}

/** The peak memory of a Node process that does nothing. */
export async function measureEmptyNode(): Promise<number> {
  const script = `console.log(/VmHWM:\\s*(\\d+)/.exec(require('node:fs').readFileSync('/proc/self/status', 'utf8'))[1])`;
  const { output } = await runProcess([process.execPath, '--eval', script], Infinity);
  return 1024 * Number(output);
}
