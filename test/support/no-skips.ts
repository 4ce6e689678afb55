// In CI every tool is installed, so a skipped test means that something broke quietly.
import { readFileSync } from 'node:fs';
import type { Reporter, TestModule } from 'vitest/node';
import { hasShared } from './shared.js';

/** A clone may lack ../shared, and then the files that look for it may skip. */
function maySkip({ moduleId }: TestModule): boolean {
  return !hasShared && /hasShared|sharedFolder|'shared'/.test(readFileSync(moduleId, 'utf8'));
}

const noSkips: Reporter = {
  onTestRunEnd(modules) {
    for (const module of modules.filter((module) => !maySkip(module))) {
      for (const skipped of module.children.allTests('skipped')) {
        console.error(`FAILED: no test may be skipped with CI=true: ${module.moduleId} > ${skipped.fullName}`);
        process.exitCode = 1;
      }
    }
  },
};

export const reporters = process.env.CI === 'true' ? ['default', noSkips] : ['default'];
