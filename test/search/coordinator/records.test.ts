import { expect, test } from 'vitest';
import { Records } from '../../../src/search/coordinator/records.js';

function recordsUnder(cutoff: number | null) {
  const records = new Records(cutoff);
  records.sense = 1;
  records.name(0, ['x']);
  const offer = (objective, doubt, value = objective) => {
    records.announce(value, 0);
    return records.offer({ model: 0, value, objective, doubt, values: Float64Array.of(objective) });
  };
  return { records, offer };
}

test('a solution that is better only by the tolerance backs its record, but does not replace a clean one', () => {
  const { records, offer } = recordsUnder(null);
  expect([offer(-52301, 0), offer(-52301.000001, 1e-5)]).toEqual([true, false]);
  expect([records.incumbent.solution.objective, records.settled]).toEqual([-52301, true]);
});

test('a clean solution replaces one that leans on the tolerance', () => {
  const { records, offer } = recordsUnder(null);
  expect([offer(-52301.000001, 1e-5), offer(-52301, 0)]).toEqual([true, true]);
  expect([records.incumbent.solution.objective, records.settled]).toEqual([-52301, true]);
});

test('one unit counts beside a constant of 1e14', () => {
  const { offer } = recordsUnder(null);
  expect([offer(1e14, 0), offer(1e14 - 1, 0)]).toEqual([true, true]);
});

test('a solution whose true value only meets the cutoff is no incumbent', () => {
  const { records, offer } = recordsUnder(1220);
  expect([offer(1220, 0, 1219.9999995), records.incumbent, records.settled]).toEqual([false, null, true]);
});
