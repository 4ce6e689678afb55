import type { CommandModule } from 'yargs';

export const command: CommandModule<object, { json: boolean | undefined }> = {
  command: 'doctor',
  describe: 'Say what was found on this host, and what to do about the rest',
  builder: (yargs) => yargs.option('json', { type: 'boolean', describe: 'Print the findings as JSON' }),
  async handler({ json }) {
    const { examine, formatFindings } = await import('../../setup/doctor.js');
    const findings = examine();
    console.log(json ? JSON.stringify(findings, null, 2) : formatFindings(findings));
    if (findings.some(({ state }) => state === 'failed')) process.exitCode = 1;
  },
};
