import { expect, test } from 'vitest';
import { donorFor, neediest } from '../../../src/api/library/fair-share.js';

const claim = (fields) => ({ demand: Infinity, workers: 0, served: 0, since: 0, setbacks: 0, ...fields });

test('a free worker goes to the job with the fewest, and among those to one that has had little', () => {
  const [large, long, fresh] = [claim({ workers: 2 }), claim({ served: 5000 }), claim({ since: 1000 })];
  expect(neediest([large, long, fresh])).toBe(fresh);
  expect(neediest([claim({ workers: 1, demand: 1 })])).toBeUndefined();
});

test('a job gives up a worker only if that makes the shares more even', () => {
  const [three, two, one] = [3, 2, 1].map((workers) => claim({ workers }));
  expect(donorFor(one, [three, two, one], 1000)).toBe(three);
  expect(donorFor(one, [two, one], 1000)).toBeUndefined();
});

test('with more jobs than workers, the longest served makes way after a while', () => {
  const [old, young, waiting] = [claim({ workers: 1 }), claim({ workers: 1, since: 5000 }), claim({ since: 9000 })];
  expect(donorFor(waiting, [young, old, waiting], 9010)).toBeUndefined();
  expect(donorFor(waiting, [young, old, waiting], 9600)).toBe(old);
});

test('a job that keeps losing work to others gets ever longer turns', () => {
  const [unlucky, waiting] = [claim({ workers: 1, setbacks: 6 }), claim({})];
  expect(donorFor(waiting, [unlucky, waiting], 10_000)).toBeUndefined();
  expect(donorFor(waiting, [unlucky, waiting], 60_000)).toBe(unlucky);
});
