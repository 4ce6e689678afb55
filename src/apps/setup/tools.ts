import { spawnSync } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

export interface Outcome {
  ok: boolean;
  stdout: string;
  /** Why it failed: its standard error, or else how it ended. */
  complaint: string;
}

/** Set-up has nothing else to do meanwhile, so it waits for each tool. */
export function runTool(
  [command = '', ...args]: string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): Outcome {
  const ran = spawnSync(command, args, {
    ...options,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
  });
  if (ran.error) return { ok: false, stdout: '', complaint: ran.error.message };
  const ending = ran.signal === null ? `exit code ${ran.status}` : `killed by ${ran.signal}`;
  return { ok: ran.status === 0, stdout: ran.stdout, complaint: ran.stderr.trim() || ending };
}

export function isOnPath(command: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, command), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** The tools that node-gyp needs and this host lacks. */
export function missingBuildTools(): string[] {
  const { CXX, MAKE, PYTHON, npm_config_python: npmPython } = process.env;
  const present = {
    'g++': Boolean(CXX) || isOnPath('g++'),
    make: Boolean(MAKE) || isOnPath('make'),
    python3: Boolean(PYTHON ?? npmPython) || isOnPath('python3') || isOnPath('python'),
  };
  return Object.entries(present).flatMap(([tool, found]) => (found ? [] : [tool]));
}

export function requireBuildTools(product: string): void {
  const missing = missingBuildTools().join(' ');
  if (missing) throw new Error(`compiling ${product} needs tools that this host lacks: apt install ${missing}`);
}

export function hasCbcDevelopmentFiles(): boolean {
  return runTool(['pkg-config', '--exists', 'cbc']).ok;
}

export function findPip(): string[] | undefined {
  const spellings = [['python3', '-m', 'pip'], ['pip3'], ['pip']];
  return spellings.find((pip) => runTool([...pip, '--version']).ok);
}
