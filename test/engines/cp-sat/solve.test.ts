import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { locateAddon } from '../../../src/engines/addon/locate-addon.js';
import { integerModelOf } from '../../../src/engines/cp-sat/integer-model.js';
import { locateOrTools } from '../../../src/engines/cp-sat/locate.js';
import { startCpSat } from '../../../src/engines/cp-sat/process.js';
import { seeds, usePool } from '../../api/questions/pools.js';
import { eventually } from '../../cluster/network/fixtures.js';
import {
  bruteForce,
  endlessModel,
  evaluate,
  lp,
  marketSplit,
  nonlinearModel,
  seededRandom,
  toLp,
} from '../../support/models.js';

const installation = { program: locateAddon('dscip_cp_sat'), library: locateOrTools() };

/** Small mixed models, with free, fixed and unbounded variables. Many have a fractional optimum, or none. */
function mixedModel(seed) {
  const random = seededRandom(seed);
  const pick = (...items) => items[random.whole(0, items.length - 1)];
  const term = (size, name) => `${pick('+', '-')} ${size} ${name}`;
  const [whole, real] = [
    ['a', 'b', 'c'],
    ['x', 'y', 'z'],
  ];
  const row = (at) => {
    const terms = [
      ...whole.filter(() => random() < 0.5).map((name) => term(pick(1, 1, 2, 3, 7, 7, 7, 0.5), name)),
      ...real
        .filter((_, place) => place === at % 3 || random() < 0.3)
        .map((name) => term(random() < 0.95 ? 1 : 2, name)),
    ];
    const sense = pick('<=', '<=', '>=', '>=', '=');
    return ` r${at}: ${terms.join(' ')} ${sense} ${(sense === '<=' ? 3 : -3) + random.whole(-6, 6) + (random() < 0.03 ? 0.5 : 0)}`;
  };
  const bounds = (name) => ` ${pick(0, 0, 0, -4, -4, '-inf')} <= ${name} <= ${pick(0, 1, 5, 9, 9, '+inf')}`;
  const costs = [...whole, ...real].map((name) => term(pick(0, 1, 2, 0.25, 3.1), name)).join(' ');
  const lines = [pick('Minimize', 'Maximize'), ` cost: ${costs} + 4`, 'Subject To', ...seeds(4).map(row)];
  return lp([...lines, 'Bounds', ...[...whole, ...real].map(bounds), 'General', ' a b c', 'End\n'].join('\n'));
}

describe.skipIf(installation.program === null || installation.library === null)('solving with CP-SAT', () => {
  const pool = usePool({ threads: 2 });
  const alone = { solver: 'cp-sat', strategy: 'race', maxWorkers: 1 };

  test.each([{ solver: 'cp-sat' }, { solver: 'cp-sat', split: 1 }, alone])(
    '%j agrees with brute force',
    async (options) => {
      for (const seed of seeds(6)) {
        const model = marketSplit(seed, 14, 2);
        const { objective, values, warnings } = await pool.solve(toLp(model), options);
        expect([objective, values && evaluate(model, values), warnings]).toEqual([bruteForce(model), objective, []]);
      }
    },
  );

  test('it agrees with SCIP on the mixed models that it takes', async () => {
    let taken = 0;
    for (const seed of seeds(Number(process.env.DSCIP_TEST_SEEDS ?? 10) * 15)) {
      const own = await pool.solve(mixedModel(seed), alone);
      if (own.warnings.some((warning) => warning.includes('SCIP took over'))) continue;
      taken++;
      const { status, objective } = await pool.solve(mixedModel(seed), { solver: 'scip', maxWorkers: 1 });
      expect([seed, own.status, own.objective]).toEqual([
        seed,
        status,
        objective === null ? null : expect.closeTo(objective, 5),
      ]);
    }
    expect(taken).toBeGreaterThan(30);
  });

  test.each([
    ['an odd cycle', 'x + y + z\nSubject To\n x + y >= 1\n y + z >= 1\n x + z >= 1', 1.5, 'may need fractions'],
    ['a fractional side', 'x\nSubject To\n x + n >= 1.5\nBinary\n n', 0.5, 'may need fractions'],
    ['a fractional bound', 'x\nSubject To\n x + n >= 1\nBounds\n x >= 0.25\nBinary\n n', 0.25, 'fractional bound'],
    ['seven decimals', '0.1234567 n\nSubject To\n n >= 1\nBinary\n n', 0.1234567, 'six decimals'],
    ['a ray', '- x\nSubject To\n x - y <= 1', null, 'may be unbounded'],
    ['a huge bound', '- n\nSubject To\n n <= 3e9\nGeneral\n n', -3e9, 'too large'],
  ])('SCIP takes over a model with %s', async (_, text, optimum, cause) => {
    const { status, objective, warnings } = await pool.solve(lp(`Minimize\n cost: ${text}\nEnd\n`), alone);
    expect(optimum === null ? status : objective).toBe(optimum ?? 'unbounded');
    expect(warnings).toContainEqual(expect.stringContaining(cause));
  });

  test.each([
    [
      'start times without an upper bound',
      'end\nSubject To\n a - b + 90 n >= 40\n b - a - 90 n >= -60\n end - a >= 30\n end - b >= 40\nBinary\n n',
      70,
    ],
    ['a variable that an equation defines', 'x + y\nSubject To\n x - 2 n = 1\n 2 x + y >= 7\n y <= 3\nBinary\n n', 4],
    ['no objective', '0 n\nSubject To\n 3 n + 5 m = 11\nBounds\n n <= 9\n m <= 9\nGeneral\n n m', 0],
  ])('it solves a model with %s', async (_, text, objective) => {
    const result = await pool.solve(lp(`Minimize\n cost: ${text}\nEnd\n`), alone);
    expect(result).toMatchObject({ status: 'optimal', objective, warnings: [] });
  });

  test('a model that is not linear is an error', async () => {
    await expect(pool.solve(nonlinearModel, { solver: 'cp-sat' })).rejects.toThrow(InputError);
  });

  test('auto gives it turns', async () => {
    const controller = new AbortController();
    const onTrace = ({ type, label }) => type === 'task-started' && label.includes('cp-sat') && controller.abort();
    const result = await pool.solve(endlessModel(), { onTrace, signal: controller.signal, timeLimit: 60 });
    expect(result).toMatchObject({ status: 'interrupted', warnings: [] });
  });

  test('its process pauses, goes on, and tells of its own death', async () => {
    const { rows, upper } = marketSplit(1, 60, 7);
    const sides = Float64Array.from(rows, ({ least }) => least);
    const model = integerModelOf({
      ...{ sense: 1, offset: 0, objective: new Float64Array(60), integers: Int32Array.from(upper.keys()) },
      ...{ lower: new Float64Array(60), upper: Float64Array.from(upper), rowLower: sides, rowUpper: sides },
      starts: Int32Array.from(seeds(8), (row) => 60 * row),
      columns: Int32Array.from(seeds(7 * 60), (at) => at % 60),
      coefficients: Float64Array.from(rows.flatMap(({ weights }) => weights)),
    });
    const endings = [];
    const listener = { solution() {}, standing() {}, ended: ({ status }) => endings.push(status) };
    const children = () => readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8').split(' ');
    const before = children();
    const search = startCpSat(installation, model, { seed: 1, usesLp: false }, undefined, listener);
    const pid = children().find((child) => !before.includes(child));
    const stat = () => readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ');
    const ticks = () => Number(stat()[13]);
    try {
      await eventually(() => expect(ticks()).toBeGreaterThan(20));
      search.pause();
      await eventually(() => expect(stat()[2]).toBe('S'));
      const paused = ticks();
      // Whoever continues the whole job must not end the pause.
      process.kill(Number(pid), 'SIGCONT');
      await new Promise((resolve) => setTimeout(resolve, 200));
      expect(ticks()).toBeLessThanOrEqual(paused + 1);
      search.resume();
      await eventually(() => expect(ticks()).toBeGreaterThan(paused + 5));
      process.kill(Number(pid), 'SIGKILL');
      await eventually(() => expect(endings).toEqual(['error']));
    } finally {
      search.stop();
    }
  });
});
