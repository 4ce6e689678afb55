// The process that `isolation: 'process'` starts. Its argument is the number of threads that it is likely to need.
import { serveParent } from '../cluster/link/serve-parent.js';

// Ctrl-C and service managers signal the whole process group, and the parent may still want its best solution.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);

/** An ordinary exit waits for threads, which may be deep inside SCIP. */
function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

process.on('disconnect', die);
if (!process.connected) die();
serveParent(Number(process.argv[2]));
