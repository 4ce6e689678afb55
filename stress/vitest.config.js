// Runs that are too long for `npm test`:  npx vitest run --config stress/vitest.config.js [NAME]
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['stress/*.stress.ts'], testTimeout: 600_000, fileParallelism: false, reporters: 'verbose' },
});
