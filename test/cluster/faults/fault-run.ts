/** One solve with one fault. The seed picks the fault, the strategy, the model and the moment. */
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { unseal } from '../../../src/search/checkpoint/envelope.js';
import { createPool } from '../../../src/api/library/pool.js';
import type { Result, Strategy } from '../../../src/api/library/types.js';
import { parseAddress } from '../../../src/cluster/network/address.js';
import { freePorts } from '../launch/processes.js';
import { runCli, scratch, startCli } from '../../support/cli.js';
import { bruteForce, evaluate, type IntegerModel, marketSplit, seededRandom, toLp } from '../../support/models.js';
import { layCable } from './cable.js';

const FAULTS = [
  'kill an agent',
  'freeze an agent',
  'cut a link',
  'kill the holder of the root',
  'kill the coordinator',
] as const;
const STRATEGIES: Strategy[] = ['tree', 'auto', 'split', 'tree', 'auto', 'split', 'race'];
/** Cuts do nothing for these models but slow each node down. */
const parameters = { 'separating/maxrounds': 0, 'separating/maxroundsroot': 0 };
const env = { DSCIP_TOKEN: 'the token of the fault runs' };

export function faultRun(seed: number) {
  const fault = FAULTS[seed % FAULTS.length];
  const strategy = STRATEGIES[seed % STRATEGIES.length];
  return { seed, fault, strategy };
}
type FaultRun = ReturnType<typeof faultRun>;

interface Outcome {
  result: Result;
  /** Whether the fault hit work in progress. */
  hit: boolean;
}

/** On a fast machine the solve may be over before the fault, and then a larger model is tried. */
export async function survive(run: FaultRun): Promise<void> {
  for (let variables = 21; variables <= 28; variables++) {
    // Its few solutions are found by luck of the search, so a part of the tree that is dropped shows in the answer.
    const model = marketSplit(run.seed, variables, 4, 7);
    const { result, hit } = await (run.fault === 'kill the coordinator' ? killAndResume : hurtAnAgent)(run, model);
    const optimum = bruteForce(model);
    expect(result).toMatchObject({ status: optimum === null ? 'infeasible' : 'optimal', objective: optimum });
    if (result.values !== null) expect(evaluate(model, result.values)).toBe(optimum);
    if (hit) return;
  }
  expect.unreachable('the fault never hit work in progress');
}

function startAgent(address: string, name: string) {
  return startCli(['agent', address, '--threads', '1', '--name', name], { env }).child;
}

async function hurtAnAgent({ seed, fault, strategy }: FaultRun, model: IntegerModel): Promise<Outcome> {
  const random = seededRandom(seed);
  const pool = await createPool({
    threads: 0,
    listen: 0,
    token: env.DSCIP_TOKEN,
    agentTimeout: 3,
    // The thawed agent comes back with reports about work that is no longer its own.
    onAgent: ({ type }) => type === 'left' && victim.kill('SIGCONT'),
  });
  onTestFinished(() => pool.close());
  const cable = await layCable(parseAddress(pool.address!).port);
  const victim = startAgent(cable.address, 'victim');
  const alone = fault === 'kill the holder of the root';
  if (!alone) startAgent(pool.address!, 'other');
  await pool.waitForAgents(alone ? 1 : 2);

  let struck = false;
  function strike() {
    if (struck) return;
    struck = true;
    if (fault === 'cut a link') cable.cut(random() < 0.5);
    else victim.kill(fault === 'freeze an agent' ? 'SIGSTOP' : 'SIGKILL');
    if (alone) startAgent(pool.address!, 'other');
  }

  const nodes = alone ? 0 : random.whole(1, 300);
  const result = await pool.solve(toLp(model), {
    strategy,
    seed,
    parameters,
    ...(strategy === 'split' && { split: 3 }),
    onProgress: (now) =>
      now.nodes >= nodes && now.hosts.some(({ host, busy }) => host === 'victim' && busy) && strike(),
  });
  // The winner of a race needs nothing of a silent rival, so the job may end before it has noticed.
  const mayGoUnnoticed = (strategy === 'race' || strategy === 'auto') && !fault.startsWith('kill');
  return { result, hit: mayGoUnnoticed ? struck : result.warnings.join().includes('on victim was lost') };
}

async function killAndResume({ seed, strategy }: FaultRun, model: IntegerModel): Promise<Outcome> {
  const path = scratch({ 'model.lp': toLp(model).text });
  const [port] = await freePorts(1);
  startAgent(`127.0.0.1:${port}`, 'standing');
  const command = ['solve', path('model.lp'), '--json', '--listen', `${port}`, '--checkpoint', path('saved')];
  command.push('--seed', `${seed}`, ...(strategy === 'split' ? ['--split', '3'] : ['--strategy', strategy]));
  command.push(...Object.entries(parameters).map(([name, value]) => `--set=${name}=${value}`));

  const first = startCli([...command, '--threads', '1', '--wait-agents', '1', '--checkpoint-every', '0.05'], { env });
  const nodes = seededRandom(seed).whole(1, 300);
  const savedNodes = async () =>
    existsSync(path('saved')) ? (await unseal(readFileSync(path('saved')), 'saved')).state.nodes : 0;
  while (first.child.exitCode === null && (await savedNodes()) < nodes) await setTimeout(10);
  first.child.kill('SIGKILL');
  const { signal, stdout } = await first.ended;
  if (signal === null || stdout !== '') return { result: JSON.parse(stdout), hit: false };

  const second = await runCli([...command, '--threads', `${seed % 3}`, '--resume', path('saved')], { env });
  expect(second.code, second.stderr).toBe(0);
  return { result: JSON.parse(second.stdout), hit: true };
}
