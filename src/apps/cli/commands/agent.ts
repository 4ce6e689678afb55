import { hostname } from 'node:os';
import type { CommandModule } from 'yargs';
import { usableCores } from '../../../core/cores.js';
import { WORKER_OPTIONS } from '../../../core/options/pool-options.js';
import type { AgentFlags } from '../run-agent.js';

export const command: CommandModule<object, AgentFlags> = {
  command: 'agent <address>',
  describe: 'Lend worker threads to a coordinator',
  builder: (yargs) =>
    yargs
      .positional('address', {
        type: 'string',
        demandOption: true,
        describe: 'HOST:PORT where the coordinator listens',
      })
      .options({
        threads: {
          type: 'number',
          requiresArg: true,
          default: usableCores(),
          defaultDescription: 'the cores that this process may use',
          describe: 'Worker threads',
        },
        isolation: {
          choices: ['thread', 'process'] as const,
          default: 'thread' as const,
          describe: WORKER_OPTIONS.isolation.help,
        },
        name: {
          type: 'string',
          requiresArg: true,
          default: hostname(),
          defaultDescription: 'the host name',
          describe: 'What results and logs call this agent',
        },
        'token-file': {
          type: 'string',
          nargs: 1,
          describe: 'Read the token from this file (- for standard input) instead of DSCIP_TOKEN',
        },
        once: { type: 'boolean', default: false, describe: 'Exit when the coordinator is done' },
        'retry-for': {
          type: 'number',
          requiresArg: true,
          defaultDescription: '15 with --once, otherwise for ever',
          describe: 'Give up when the coordinator is out of reach for this many seconds',
        },
        'exit-with-stdin': { type: 'boolean', default: false, describe: 'Exit at the end of standard input' },
        quiet: { type: 'boolean', default: false, describe: 'Print errors only' },
      }),
  handler: async (flags) => {
    const { runAgent } = await import('../run-agent.js');
    await runAgent(flags);
  },
};
