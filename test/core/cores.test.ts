import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { cpuQuota } from '../../src/core/cores.js';
import { scratch } from '../support/cli.js';

const V2 = '30 24 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n';
const v1 = (top: string) =>
  `31 24 0:27 ${top} /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset\n` +
  `32 24 0:28 ${top} /sys/fs/cgroup/cpu,cpuacct rw shared:9 - cgroup cgroup rw,cpu,cpuacct\n`;
const cfs = (folder: string, quota: number) => ({
  [`cpu,cpuacct/${folder}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`cpu,cpuacct/${folder}/cpu.cfs_period_us`]: '100000\n',
});

test.each([
  ['no control groups', '', '', {}, Infinity],
  ['a container under version 2', V2, '0::/\n', { 'cpu.max': '150000 100000\n' }, 2],
  ['no quota under version 2', V2, '0::/a\n', { 'a/cpu.max': 'max 100000\n' }, Infinity],
  ["a unit's CPUQuota=", V2, '0::/system.slice/a.service\n', { 'system.slice/a.service/cpu.max': '300000 100000' }, 3],
  ['a tighter slice above the unit', V2, '0::/s/u\n', { 's/cpu.max': '50000 100000', 's/u/cpu.max': '8 1' }, 1],
  ['a host under version 1', v1('/'), '3:cpuset:/\n2:cpu,cpuacct:/a\n0::/\n', { ...cfs('.', -1), ...cfs('a', 4e5) }, 4],
  ['a container under version 1', v1('/docker/f0'), '2:cpu,cpuacct:/docker/f0\n', cfs('.', 2e5), 2],
  ['no quota under version 1', v1('/'), '2:cpu,cpuacct:/\n', cfs('.', -1), Infinity],
])('the quota of %s', (_, mountinfo, cgroup, groupFiles, cores) => {
  const at = scratch();
  const files = Object.entries(groupFiles).map(([name, text]) => [`sys/fs/cgroup/${name}`, text]);
  for (const [name, text] of [['proc/self/mountinfo', mountinfo], ['proc/self/cgroup', cgroup], ...files]) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  }
  expect(cpuQuota(at())).toBe(cores);
});
