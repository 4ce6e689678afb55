import { symlinkSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { solverEnvironment } from '../../../src/engines/addon/environment.js';
import { scratch } from '../../support/cli.js';

afterEach(() => void vi.unstubAllEnvs());

function scipBeside(cppLibrary: string) {
  const path = scratch({ 'libscip.so': '', [cppLibrary]: '', 'libgcc_s.so.1': '' });
  symlinkSync(cppLibrary, path('libstdc++.so.6'));
  vi.stubEnv('SCIP_LIBRARY', path('libscip.so'));
  vi.stubEnv('LD_PRELOAD', 'mine.so');
  return path;
}

test("a newer C++ library beside SCIP is preloaded once, after the user's own", () => {
  const path = scipBeside('libstdc++.so.6.0.999');
  const expected = `mine.so:${path('libstdc++.so.6')}:${path('libgcc_s.so.1')}`;
  expect(solverEnvironment()).toEqual({ ...process.env, LD_PRELOAD: expected });
  vi.stubEnv('LD_PRELOAD', expected);
  expect(solverEnvironment().LD_PRELOAD).toBe(expected);
});

test('an older one is left alone, since Node may need the newer', () => {
  scipBeside('libstdc++.so.6.0.9');
  expect(solverEnvironment()).toEqual({ ...process.env });
});
