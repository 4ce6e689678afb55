// Takes one request of the speed benchmark in JSON, and prints the answer in JSON. Without one, it only loads HiGHS.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import loadHighs from 'highs';

const highs = await loadHighs();
const { modelStatus, callbackType } = highs.constants;

const STATUSES = {
  [modelStatus.optimal]: 'optimal',
  [modelStatus.infeasible]: 'infeasible',
  [modelStatus.unbounded]: 'unbounded',
  [modelStatus.unboundedOrInfeasible]: 'infeasible-or-unbounded',
  [modelStatus.timeLimit]: 'time-limit',
};

function solve({ path, seed, timeLimit }) {
  const [, format, zipped] = /\.(\w+?)(\.gz)?$/.exec(path.toLowerCase());
  const data = zipped ? gunzipSync(readFileSync(path)) : readFileSync(path);
  return highs.withModel({ format, data }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, random_seed: seed, time_limit: timeLimit });
    const found = [];
    model.run({
      [callbackType.mipImprovingSolution]({ data }) {
        found.push(data.running_time);
        const at = Number(process.hrtime.bigint()) / 1e6;
        console.log(JSON.stringify({ type: 'record', objective: data.objective_function_value, at }));
      },
    });
    const status = STATUSES[model.getModelStatus()] ?? `HiGHS status ${model.getModelStatus()}`;
    return {
      status,
      objective: status === 'optimal' || found.length > 0 ? model.getObjectiveValue() : null,
      bound: found.length > 0 ? model.info.get('mip_dual_bound') : null,
      nodes: Math.max(0, Number(model.info.get('mip_node_count'))),
      firstSeconds: found[0],
      bestSeconds: found.at(-1),
    };
  });
}

if (process.argv[2]) console.log(JSON.stringify(solve(JSON.parse(process.argv[2]))));
