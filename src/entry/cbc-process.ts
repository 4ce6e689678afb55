// The child process in which one worker runs CBC.
import { messageOf } from '../core/errors.js';
import { type CbcAddon, CbcMissingError, loadCbcAddon } from '../engines/cbc/addon.js';
import type { FromCbc, ToCbc } from '../engines/cbc/messages.js';

const STANDING_EVERY_MS = 100;

let addon: CbcAddon | undefined;

// An orderly exit would wait for the search.
function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

function send(message: FromCbc): void {
  process.send?.(message, (error: Error | null) => error && die());
}

async function search({ problem, options, cutoff }: Extract<ToCbc, { type: 'search' }>): Promise<void> {
  const cbc = (addon ??= loadCbcAddon());
  const timer = setInterval(() => send({ type: 'standing', standing: cbc.standing() }), STANDING_EVERY_MS);
  try {
    const answer = await cbc.search(problem, options, cutoff, (values) => send({ type: 'candidate', values }));
    send({ type: 'answer', answer, standing: cbc.standing() });
  } finally {
    clearInterval(timer);
  }
}

process.on('message', (message: ToCbc) => {
  if (message.type === 'cutoff') return addon?.setCutoff(message.cutoff);
  search(message).catch((error: unknown) =>
    send({ type: 'error', missing: error instanceof CbcMissingError, message: messageOf(error) }),
  );
});
process.on('disconnect', die);
// A scheduler signals every process of a job. The worker must get to save its work, and ends this one afterwards.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
