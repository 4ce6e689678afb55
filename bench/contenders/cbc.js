// CBC's command line (Debian's coinor-cbc).

const STATUSES = [
  [/^Result - Optimal solution found|^Optimal - objective value/m, 'optimal'],
  [/^Result - Stopped on time/m, 'time-limit'],
  [/^Result - .*infeasible|^Problem is infeasible|^Pre-processing says infeasible/m, 'infeasible'],
  [/^Result - .*unbounded|^Problem is unbounded/m, 'unbounded'],
];

export const probe = () => ['cbc', '-quit'];

export function command({ path, seed, threads, timeLimit }) {
  const options = {
    // To CBC, 0 threads is its serial search and the seed 0 is the time of day.
    threads: threads > 1 ? threads : 0,
    ...(seed > 0 && { randomCbcSeed: seed, randomSeed: seed }),
    ratioGap: 0,
    timeMode: 'elapsed',
    seconds: timeLimit,
  };
  const flags = Object.entries(options).flatMap(([name, value]) => [`-${name}`, String(value)]);
  return ['cbc', '-import', path, ...flags, '-solve'];
}

export function parse(output) {
  const status = STATUSES.find(([pattern]) => pattern.test(output))?.[1];
  if (!status) throw new Error('CBC printed no result');
  const number = (pattern) => {
    const match = pattern.exec(output);
    return match && Number(match[1]);
  };
  const found = [...output.matchAll(/Integer solution of (\S+) found.*\(([\d.]+) seconds\)/g)];
  const best = found.find(([, value]) => value === found.at(-1)[1]);
  return {
    status,
    objective: number(/^(?:Objective value:|Optimal - objective value)\s+(\S+)/m),
    bound: number(/^(?:Lower|Upper) bound:\s+(\S+)/m),
    nodes: number(/^Enumerated nodes:\s+(\d+)/m),
    firstSeconds: best && Number(found[0][2]),
    bestSeconds: best && Number(best[2]),
  };
}
