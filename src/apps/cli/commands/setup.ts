import type { CommandModule } from 'yargs';

export const command: CommandModule<object, { wheel: string | undefined }> = {
  command: 'setup',
  describe: 'Compile the addon and fetch SCIP, if either is missing',
  builder: (yargs) =>
    yargs.option('wheel', {
      type: 'string',
      requiresArg: true,
      describe: 'Take SCIP from this PySCIPOpt wheel, on a host without pip or a network',
    }),
  async handler({ wheel }) {
    const { setUp } = await import('../../setup/setup.js');
    const scip = await setUp({ wheel, tell: (progress) => console.error(progress) });
    console.log(`Ready, with SCIP ${scip.version} at ${scip.path}`);
  },
};
