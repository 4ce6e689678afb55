import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tinyModel } from '../../test/support/models.js';
import { Child } from './child.js';
import { type Engine, solverOption } from './engines.js';
import { enumerate, type Truth } from './enumerate.js';
import type { Settings } from './flags.js';
import { describeTruth, type Failure, judge, type Question } from './judge.js';
import { generate, type Kind } from './kinds/index.js';
import { toLp } from './lp-file.js';
import { type Model, toExact } from './model.js';
import { Peers, secondOpinions } from './peers.js';
import { drawPlan, modelSeed, type Plan } from './plan.js';
import { randomFor } from './random.js';
import type { Findings, Order } from './runner-process.js';
import type { Tally } from './tally.js';

interface Case {
  kind: Kind;
  model: Model;
  truth: Truth;
}

/** The same model with every solution far better, so that a record which reaches the wrong job prunes the optimum. */
function rivalOf({ model, truth, options }: Question): Question {
  const offset = model.offset - 4096;
  const shift = toExact(offset) - toExact(model.offset);
  return {
    model: { ...model, offset },
    truth: truth.status === 'optimal' ? { ...truth, optimum: truth.optimum + shift } : truth,
    options: { ...options, cutoff: undefined },
  };
}

/** Makes, runs and judges one case after another, with a runner and peers of its own. */
export class Lane {
  private readonly runner: Child<Order, Findings>;
  private readonly peers: Peers;

  constructor(
    private readonly settings: Settings,
    private readonly tally: Tally,
    private readonly print: (line: string) => void,
  ) {
    this.runner = new Child('runner-process.js', [settings.build]);
    this.peers = new Peers(settings.timeLimit);
  }

  /** Why the build cannot run this engine with the given options, or null if it can. */
  async refusal(engine: Engine): Promise<string | null> {
    const options = { ...this.settings.options, solver: solverOption(engine) } as Plan['options'];
    const reply = await this.runner.ask(
      { text: tinyModel.text, pool: { threads: 2, isolation: 'thread' }, options },
      120,
    );
    return 'answer' in reply ? (reply.answer.observations[0]!.error ?? null) : reply.text;
  }

  /** The seeds share one model. They are asked for one by one, so that the time budget can end them. */
  async runModel(first: number, seeds: Iterable<number>, engines: Engine[]): Promise<void> {
    const { kinds } = this.settings;
    // The first models take the kinds in turn, so that even a short run has them all.
    const kind = kinds[modelSeed(first)] ?? randomFor('kind', modelSeed(first)).weighted(kinds);
    const model = generate(kind, modelSeed(first));
    const open = model.variables.some(({ role }) => role === 'open');
    const truth = open ? await this.peers.truth(model) : enumerate(model);
    for (const seed of seeds) {
      if (truth === null) this.tally.undecided++;
      else await this.run(seed, { kind, model, truth }, engines);
    }
  }

  stop(): void {
    this.runner.stop();
    this.peers.stop();
  }

  private async run(seed: number, made: Case, engines: Engine[]): Promise<void> {
    const plan = drawPlan(seed, made, this.settings, engines);
    const question = { ...made, options: plan.options };
    const rival = rivalOf(question);
    const order = {
      ...plan,
      text: toLp(made.model),
      rivalText: plan.event?.type === 'rival' ? toLp(rival.model) : undefined,
    };
    const reply = await this.runner.ask(order, 2 * this.settings.timeLimit + 30);
    const { observations, processorMs } = 'answer' in reply ? reply.answer : { observations: [], processorMs: 0 };
    this.tally.addRun(made.kind.name, `${plan.options.solver ?? 'scip'}`, processorMs, observations);

    const failures: Failure[] = observations.flatMap((seen) =>
      judge(seen.role === 'rival' ? rival : question, seen).map(({ type, text }) => ({
        type,
        text: seen.role === 'job' ? text : `in the ${seen.role} job, ${text}`,
      })),
    );
    if ('ended' in reply) failures.push({ type: reply.ended, text: reply.text });
    if (failures.length === 0) return;

    const gravest = failures[0]!;
    const { type, text } = gravest;
    const alike = await this.peers.errsAlike(question, gravest);
    this.tally.addFailure(made.kind.name, type, alike > 0 ? 'alike' : 'own');
    const command = this.settings.command(seed, made.kind);
    const path = join(this.settings.out, `${made.kind.name}-${seed}`);
    const saved = { command, truth: describeTruth(question), failures, ...plan, observations };
    mkdirSync(this.settings.out, { recursive: true });
    writeFileSync(`${path}.lp`, order.text);
    writeFileSync(`${path}.json`, `${JSON.stringify(saved, null, 2)}\n`);
    const how = [plan.options.solver, plan.options.strategy, `${plan.pool.threads} workers`, plan.event?.type].filter(
      Boolean,
    );
    const opinion = alike > 0 ? `errs alike on ${alike} of ${secondOpinions(gravest)} seeds` : 'does not err alike';
    this.print(`${type}: ${text.replace(/\s+/g, ' ')} (${how.join(', ')}; plain SCIP ${opinion}): ${command}`);
  }
}
