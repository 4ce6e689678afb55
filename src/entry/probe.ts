// The child process of src/apps/setup/probe.ts. It prints what it found as JSON, or the problem on standard error.
import { createRequire } from 'node:module';
import { messageOf } from '../core/errors.js';

const TINY_MODEL = 'Maximize\n 5 a + 4 b\nSubject To\n 6 a + 4 b <= 24\n a + 2 b <= 6\nGeneral\n a b\nEnd\n';
const TINY_OPTIMUM = 20;

async function probe(what: string | undefined, file = ''): Promise<object> {
  switch (what) {
    case 'addon':
      return { version: (createRequire(import.meta.url)(file) as { version?: string }).version };
    case 'scip':
      return (await import('../engines/addon/addon.js')).scipInfo();
    default: {
      const { solve } = await import('../api/library/solve.js');
      const { status, objective } = await solve({ text: TINY_MODEL, format: 'lp' }, { threads: 1 });
      const right = status === 'optimal' && objective !== null && Math.abs(objective - TINY_OPTIMUM) < 1e-6;
      if (!right) throw new Error(`a model with optimum ${TINY_OPTIMUM} ended as ${status} at ${objective}`);
      return {};
    }
  }
}

try {
  console.log(JSON.stringify(await probe(process.argv[2], process.argv[3])));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
