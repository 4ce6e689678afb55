import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because these checks need the npm registry, pip and a few minutes.
export default defineConfig({
  test: { include: ['test/install/*.check.ts'], reporters: ['verbose'], testTimeout: 600_000, hookTimeout: 600_000 },
});
