import { defineConfig } from 'vitest/config';
import { reporters } from './test/support/no-skips.js';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    reporters,
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
});
