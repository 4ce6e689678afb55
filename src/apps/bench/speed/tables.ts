import { mean, median } from '../statistics.js';
import { figure, formatTable } from '../table.js';
import { primalIntegral } from './gaps.js';
import { BETTER_PEER, PLAIN_SCIP } from './names.js';
import { countedSeconds, figuresOf, namesIn, runsOf, withBetterPeer, type Figures, type Summary } from './summary.js';
import type { Run, SpeedResults } from './types.js';

const FIGURES = ['solved', 'integral (s)', 'gap', 'nodes', 'first (s)', 'best (s)', 'idle', 'idle in tree', 'peak MiB'];

export function formatSpeed(results: SpeedResults, summary: Summary): string {
  const runs = withBetterPeer(results.runs);
  const sections = [
    `${results.threads} threads on ${results.machine}\n`,
    timesTable(runs, summary),
    integralsTable(runs),
    contendersTable(runs),
  ];
  if (runsOf(runs, summary.subject).length > 0) {
    if (summary.comparisons.length > 0) sections.push(comparisonsTable(summary), standingsTable(summary));
    sections.push(subjectTable(runs, summary));
  }
  const problems = results.runs.filter(({ problem }) => problem !== null);
  if (problems.length > 0) sections.push(problems.map((run) => `${describeRun(run)}\n`).join(''));
  return sections.join('\n');
}

export function describeRun({ model, seed, contender, seconds, verdict, problem }: Run): string {
  const remark = { right: '', limit: ', time limit', wrong: `, WRONG: ${problem}`, failed: `, FAILED: ${problem}` };
  return `${model}, seed ${seed}, ${contender}: ${seconds.toFixed(2)} s${remark[verdict]}`;
}

function timesTable(runs: Run[], { groups }: Summary): string {
  const contenders = namesIn(runs, 'contender');
  const cell = (some: Run[]): string => {
    const wrong = some.some(({ problem }) => problem !== null) ? '!' : '';
    const stopped = some.some(({ verdict }) => verdict === 'limit') ? '>' : '';
    return wrong + stopped + figure(median(some.map((run) => countedSeconds(run))), 2);
  };
  const rows = [
    ...namesIn(runs, 'model').map((model) => [model, ...contenders.map((name) => cell(runsOf(runs, name, [model])))]),
    ...Object.entries(groups).map(([group, figures]) => [
      `mean of ${group}`,
      ...contenders.map((name) => figure(figures[name]?.seconds, 2)),
    ]),
  ];
  const caption =
    'Seconds of wall time: medians, and geometric means shifted by 1 s.\n' +
    '> marks a run that hit the time limit and ! one that was wrong or failed. Both count as the limit.';
  return `${caption}\n\n${formatTable(['model', ...contenders], rows)}`;
}

function integralsTable(runs: Run[]): string {
  const contenders = namesIn(runs, 'contender');
  const cell = (some: Run[]): string => figure(mean(some.flatMap((run) => primalIntegral(run) ?? [])), 3);
  const rows = namesIn(runs, 'model').map((model) => [
    model,
    ...contenders.map((name) => cell(runsOf(runs, name, [model]))),
  ]);
  const caption = 'Primal integrals in seconds: means over the seeds. The less, the sooner good solutions came.';
  return `${caption}\n\n${formatTable(['model', ...contenders], rows)}`;
}

function figureCells({
  runs,
  solved,
  integral,
  gap,
  nodes,
  firstSeconds,
  bestSeconds,
  idle,
  idleInTree,
  peakBytes,
}: Figures): string[] {
  return [
    `${solved}/${runs}`,
    figure(integral, 3),
    figure(100 * gap, 2, '%'),
    figure(nodes, 0),
    figure(firstSeconds, 2),
    figure(bestSeconds, 2),
    figure(100 * idle, 1, '%'),
    figure(100 * idleInTree, 1, '%'),
    figure(peakBytes / 2 ** 20, 0),
  ];
}

function contendersTable(runs: Run[]): string {
  const rows = namesIn(runs, 'contender').map((name) => [name, ...figureCells(figuresOf(runsOf(runs, name)))]);
  return formatTable(['contender', ...FIGURES], rows);
}

function comparisonsTable({ subject, groups, comparisons }: Summary): string {
  const rows = comparisons.map(({ rival, runs, speedUp, byModel }) => {
    const worst = Object.entries(byModel).sort(([, a], [, b]) => a - b)[0];
    const means = Object.values(speedUp).map((ratio) => figure(ratio, 2, 'x'));
    return [rival, String(runs), ...means, worst ? `${worst[0]} ${figure(worst[1], 2, 'x')}` : '-'];
  });
  const caption = `Speed-up of ${subject}, on the runs and the time limit that it shares with each contender.`;
  return `${caption}\n\n${formatTable(['over', 'runs', ...Object.keys(groups), 'worst model'], rows)}`;
}

function standingsTable({ subject, standings }: Summary): string {
  const rows = standings.map(({ rival, solved, integral, gap, worst }) => [
    rival,
    solved.join(' : '),
    integral.map((seconds) => figure(seconds, 3)).join(' : '),
    figure(integral[0] / integral[1], 2, 'x'),
    gap.map((share) => figure(100 * share, 2, '%')).join(' : '),
    worst ? `${worst.model} ${figure(worst.speedUp, 2, 'x')}` : '-',
  ]);
  const header = ['against', 'solved', 'integral (s)', 'ratio of integrals', 'gap', 'worst model, shifted by 1 s'];
  return `${subject} : each contender, on the same runs.\n\n${formatTable(header, rows)}`;
}

function subjectTable(runs: Run[], { subject, comparisons, memory, memoryApart }: Summary): string {
  const rivals = comparisons.filter(({ rival }) => rival === PLAIN_SCIP || rival === BETTER_PEER);
  const rows = namesIn(runs, 'model').map((model) => [
    model,
    ...rivals.map(({ byModel }) => figure(byModel[model], 2, 'x')),
    ...figureCells(figuresOf(runsOf(runs, subject, [model]))),
    figure(memory[model], 2, 'x'),
    figure(memoryApart[model], 2, 'x'),
  ]);
  const caption = `${subject} by model. Its memory is set against one SCIP per thread, and against SCIP and HiGHS run apart.`;
  const header = ['model', ...rivals.map(({ rival }) => `over ${rival}`), ...FIGURES, 'to SCIPs', 'to both'];
  return `${caption}\n\n${formatTable(header, rows)}`;
}
