import type { Span } from './activity.js';
import type { Block } from './data.js';

const MOST_BLOCKS = 3000;
const LEAST_BLOCKS_PER_WORKER = 10;

/** The tasks of each worker. When they become too many to draw, short neighbours merge; long tasks stay exact. */
export class Timelines {
  private lanes = new Map<number, Block[]>();
  private count = 0;
  /** No merged block is longer than this. */
  private resolution = 0;

  add({ task: { worker, kind, label }, from, to }: Span): void {
    this.append(worker, { from, to, busy: to - from, tasks: 1, kind, label });
    const most = Math.max(MOST_BLOCKS, LEAST_BLOCKS_PER_WORKER * this.lanes.size);
    while (this.count > most) this.coarsen(Math.max(2 * this.resolution, to / most, Number.EPSILON));
  }

  of(worker: number): Block[] {
    return this.lanes.get(worker) ?? [];
  }

  private append(worker: number, block: Block): void {
    const lane = this.of(worker);
    const last = lane.at(-1);
    if (last && block.to - last.from < this.resolution) {
      lane[lane.length - 1] = merge(last, block);
    } else {
      lane.push(block);
      this.lanes.set(worker, lane);
      this.count++;
    }
  }

  private coarsen(resolution: number): void {
    const lanes = this.lanes;
    this.lanes = new Map();
    this.count = 0;
    this.resolution = resolution;
    for (const [worker, blocks] of lanes) for (const block of blocks) this.append(worker, block);
  }
}

function merge(first: Block, second: Block): Block {
  return {
    from: first.from,
    to: second.to,
    busy: first.busy + second.busy,
    tasks: first.tasks + second.tasks,
    kind: (first.busy >= second.busy ? first : second).kind,
    label: '',
  };
}
