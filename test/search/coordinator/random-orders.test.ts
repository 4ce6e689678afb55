import { describe, expect, test } from 'vitest';
import { Simulation } from './simulation.js';

function simulate(seed: number, options) {
  const simulation = new Simulation(seed, options);
  const limit = Math.min(simulation.optimum, options.cutoff ?? Infinity);
  simulation.run(() => {
    if (simulation.coordinator.bound() > limit) throw new Error(`seed ${seed}: the bound passed the optimum`);
  });
  return {
    ...simulation,
    optimum: simulation.optimum,
    value: simulation.coordinator.records.incumbent?.solution.value ?? Infinity,
  };
}

describe.each(['auto', 'tree', 'race', 'split', 'portfolio', 'deterministic'])('%s', (strategy) => {
  test('proves the optimum whatever the order of messages, and whichever workers are lost or come back', () => {
    const seen = new Set();
    for (let seed = 0; seed < 400; seed++) {
      const run = simulate(seed, { strategy, workers: 1 + (seed % 6), faults: seed % 5, share: seed % 7 > 0 });
      expect({ seed, verdict: run.verdict.type, value: run.value }).toEqual({
        seed,
        verdict: 'proven',
        value: run.optimum,
      });
      run.seen.forEach((what) => seen.add(what));
    }
    const trades = strategy === 'auto' || strategy === 'tree' ? ['nodes moved'] : [];
    const turns = strategy === 'portfolio' ? ['nodes moved', 'paused', 'recalled', 'improved'] : [];
    expect([...seen]).toEqual(expect.arrayContaining(['lost', 'released', 'resumed', ...trades, ...turns]));
  });

  test('finds a solution only if it beats the cutoff', () => {
    for (let seed = 0; seed < 60; seed++) {
      const cutoff = -500 + (seed % 30);
      const run = simulate(seed, { strategy, workers: 3, faults: 1, cutoff });
      expect([run.verdict.type, run.value]).toEqual(['proven', run.optimum < cutoff ? run.optimum : Infinity]);
    }
  });

  test('stops at a gap only within it', () => {
    const runs = Array.from({ length: 40 }, (_, seed) => simulate(seed, { strategy, workers: 3, faults: 0, gap: 0.9 }));
    const stopped = runs.filter(({ verdict }) => verdict.type === 'gap-limit');
    expect(stopped.length).toBeGreaterThan(0);
    for (const { value, optimum } of stopped) expect(value - optimum).toBeLessThanOrEqual(0.9 * Math.abs(value));
  });
});

test('repeats the search when the solution behind a record is lost', () => {
  const runs = Array.from({ length: 600 }, (_, seed) => simulate(seed, { strategy: 'tree', workers: 4, faults: 4 }));
  const repeated = runs.filter(({ seen }) => seen.has('repeated'));
  expect(repeated.length).toBeGreaterThan(0);
  expect(repeated.map(({ value }) => value)).toEqual(repeated.map(({ optimum }) => optimum));
});

test('keeps 200 workers in step', () => {
  const run = simulate(1, { strategy: 'tree', workers: 200, faults: 3 });
  expect([run.verdict.type, run.value]).toEqual(['proven', run.optimum]);
});

test.each([0, 0.9])('a deterministic search with the gap %d does not depend on the order of messages', (gap) => {
  for (let seed = 0; seed < 60; seed++) {
    const [first, ...others] = [1, 2, 3].map((order) => {
      const options = { strategy: 'deterministic', workers: 2 + (seed % 5), faults: 0, gap, order };
      const { verdict, nodes, coordinator } = simulate(seed, options);
      return { seed, verdict, nodes, bound: coordinator.bound(), solution: coordinator.records.incumbent?.solution };
    });
    expect(others).toEqual([first, first]);
  }
});
