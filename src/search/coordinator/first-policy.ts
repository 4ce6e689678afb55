import type { JobSpec } from '../../core/messages/work.js';
import { BatchPolicy } from './batches.js';
import { bestBound, mostPromising } from './judge.js';
import type { Plan } from './output.js';
import type { Policy, PolicyContext } from './policy.js';
import { PortfolioPolicy } from './portfolio/portfolio.js';
import { RacePolicy } from './race.js';
import type { SearchState } from './search-state.js';
import { DividePolicy, SplitPolicy, wholeModel } from './split.js';
import { TreePolicy } from './tree.js';

/** Work that is open already goes on as it was begun, whatever the plan's strategy. */
export function firstPolicy(context: PolicyContext, plan: Plan, spec: JobSpec, open: SearchState['open']): Policy {
  const { deterministic } = plan;
  if (deterministic !== undefined) return new BatchPolicy(context, { ...plan, deterministic }, open);
  if (open.type === 'subproblems') return new SplitPolicy(context, open.subproblems);
  if (open.type === 'tree') return new TreePolicy(context, open.snapshot, open.nodes, -Infinity);
  if (spec.models.length > 1)
    return new SplitPolicy(
      context,
      spec.models.map((_, model) => wholeModel(model)),
    );
  switch (plan.strategy) {
    case 'split':
      return new DividePolicy(context, plan.split);
    case 'race':
      return new RacePolicy(context, null);
    case 'tree':
      return new RacePolicy(context, bestBound);
    case 'auto':
      // Settings files are raced in place of dscip's own lines of attack.
      return plan.portfolio && spec.share && spec.settings.length === 0
        ? new PortfolioPolicy(context, plan)
        : new RacePolicy(context, mostPromising);
  }
}
