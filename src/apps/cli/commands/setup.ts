import type { CommandModule } from 'yargs';

interface Flags {
  wheel: string | undefined;
  highs: boolean | undefined;
  'highs-source': string | undefined;
  'cp-sat': boolean | undefined;
  'cp-sat-wheel': string | undefined;
}

export const command: CommandModule<object, Flags> = {
  command: 'setup',
  describe: 'Provide the addon, SCIP, HiGHS and CP-SAT, if any is missing',
  builder: (yargs) =>
    yargs.options({
      wheel: {
        type: 'string',
        requiresArg: true,
        describe: 'Take SCIP from this PySCIPOpt wheel, on a host without pip or a network',
      },
      highs: { type: 'boolean', describe: 'With --no-highs, do without HiGHS, which takes a few minutes to compile' },
      'highs-source': {
        type: 'string',
        requiresArg: true,
        describe: 'Compile HiGHS from this source archive of highspy, on a host without pip or a network',
      },
      'cp-sat': { type: 'boolean', describe: 'With --no-cp-sat, do without CP-SAT, which takes 70 MB' },
      'cp-sat-wheel': {
        type: 'string',
        requiresArg: true,
        describe: 'Take CP-SAT from this wheel of OR-Tools, on a host without pip or a network',
      },
    }),
  async handler(flags) {
    const { setUp } = await import('../../setup/setup.js');
    const scip = await setUp({
      wheel: flags.wheel,
      highs: flags.highs ?? !process.env.DSCIP_SKIP_HIGHS,
      highsSource: flags['highs-source'],
      cpSat: flags['cp-sat'] ?? !process.env.DSCIP_SKIP_CP_SAT,
      cpSatWheel: flags['cp-sat-wheel'],
      tell: (progress) => console.error(progress),
    });
    console.log(`Ready, with SCIP ${scip.version} at ${scip.path}`);
  },
};
