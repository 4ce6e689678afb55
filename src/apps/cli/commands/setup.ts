import type { CommandModule } from 'yargs';

interface Flags {
  wheel: string | undefined;
  highs: boolean | undefined;
  'highs-source': string | undefined;
}

export const command: CommandModule<object, Flags> = {
  command: 'setup',
  describe: 'Provide the addon, SCIP and HiGHS, if any is missing',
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
    }),
  async handler({ wheel, highs = !process.env.DSCIP_SKIP_HIGHS, 'highs-source': highsSource }) {
    const { setUp } = await import('../../setup/setup.js');
    const scip = await setUp({ wheel, highs, highsSource, tell: (progress) => console.error(progress) });
    console.log(`Ready, with SCIP ${scip.version} at ${scip.path}`);
  },
};
