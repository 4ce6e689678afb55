import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative } from 'node:path';

/** Empty for a file that is not there. */
function read(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The folders of this process's control groups that can limit its processor time, and of all groups above them. */
function controlGroups(root: string): string[] {
  const memberships = read(join(root, 'proc/self/cgroup'));
  const groups = {
    cgroup2: /^0::(.*)$/m.exec(memberships)?.[1],
    cgroup: /^\d+:(?:[^:]*,)?cpu(?:,[^:]*)?:(.*)$/m.exec(memberships)?.[1],
  };
  const mounts = read(join(root, 'proc/self/mountinfo')).matchAll(
    /^\S+ \S+ \S+ (\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm,
  );
  return [...mounts].flatMap(([, top, mountPoint, type, options]) => {
    const group = groups[type as keyof typeof groups];
    if (group === undefined || (type === 'cgroup' && !options!.split(',').includes('cpu'))) return [];
    // A container may have only its own part of the hierarchy mounted.
    const steps = relative(unescapeMount(top!), group).split('/').filter(Boolean);
    const folder = join(root, unescapeMount(mountPoint!));
    return steps[0] === '..'
      ? [folder]
      : [folder, ...steps.map((_, last) => join(folder, ...steps.slice(0, last + 1)))];
  });
}

function unescapeMount(path: string): string {
  return path.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));
}

function quotaOf(folder: string): number {
  const version2 = read(join(folder, 'cpu.max'));
  const [limit, period] = version2
    ? version2.split(' ')
    : ['cpu.cfs_quota_us', 'cpu.cfs_period_us'].map((name) => read(join(folder, name)));
  const cores = Math.ceil(Number(limit) / Number(period));
  return cores > 0 ? cores : Infinity;
}

/** The CPU quota in cores, as containers and systemd's CPUQuota= set it. `root` is where /proc and /sys are. */
export function cpuQuota(root = '/'): number {
  return Math.min(...[join(root, 'sys/fs/cgroup'), ...controlGroups(root)].map(quotaOf));
}

let quota: number | undefined;

/** Node 20 counts the cores that this process may run on, but not its quota. */
export function usableCores(): number {
  return Math.min(availableParallelism(), (quota ??= cpuQuota()));
}
