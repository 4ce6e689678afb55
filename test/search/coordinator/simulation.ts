/**
 * A coordinator among simulated workers, with no solver and no I/O.
 *
 * The search space is all strings of DEPTH bits, each with a value. A region is a prefix, sent as a box that fixes the
 * first variables. Messages are delivered in a random order that keeps only the promises of the vocabulary.
 */
import { Coordinator } from '../../../src/search/coordinator/coordinator.js';
import { seededRandom } from '../../support/models.js';

const DEPTH = 8;
const NAMES = Array.from({ length: DEPTH }, (_, at) => `x${at}`);

function boxOf(prefix: number[]) {
  return { sides: Int32Array.from(prefix, (bit, at) => 2 * at + 1 - bit), values: Float64Array.from(prefix) };
}

class Landscape {
  values: number[];

  constructor(random, infeasible: boolean) {
    this.values = Array.from({ length: 2 ** DEPTH }, () =>
      infeasible || random() < 0.6 ? Infinity : random.whole(-500, 500),
    );
  }

  best(prefix: number[]) {
    const size = 2 ** (DEPTH - prefix.length);
    const first = prefix.reduce((index, bit) => 2 * index + bit, 0) * size;
    return Math.min(...this.values.slice(first, first + size));
  }

  /** True, and weak enough to leave a tree to search. */
  bound(prefix: number[]) {
    return prefix.length === DEPTH
      ? this.best(prefix)
      : Math.min(this.best(prefix), 500) - 60 * (DEPTH - prefix.length);
  }

  node(prefix: number[]) {
    return { ...boxOf(prefix), bound: this.bound(prefix), estimate: this.bound(prefix) };
  }
}

class Worker {
  inbound = [];
  outbound = [];
  job = null;
  share = false;
  limit = Infinity;
  cutoff = Infinity;
  hasTree = false;
  task = null;
  paused = new Map();
  improving = false;
  /** Its reports are held up until then, while it works on. */
  silentUntil = 0;

  constructor(
    readonly id: number,
    private readonly world: Simulation,
  ) {}

  send(report) {
    this.outbound.push({ job: this.job, ...report });
  }

  standing() {
    const bound = Math.min(this.limit, ...this.task.open.map((prefix) => this.world.landscape.bound(prefix)));
    return { task: this.task.id, bound, limit: this.limit, nodes: this.task.nodes, busy: 1 };
  }

  end(outcome: string) {
    this.send({ type: 'ended', outcome, ...this.standing() });
    this.task = null;
  }

  obey(command) {
    if (command.type !== 'record' && command.type !== 'incumbent') this.improving = false;
    const begin = (boxes, shared) => {
      if (this.task !== null) throw new Error('a second task for a busy worker');
      this.task = { id: command.task, open: boxes.map(({ values }) => [...values]), nodes: 0, shared };
      this.task.batch = command.batch;
      if (command.batch) this.limit = Math.min(command.batch.limit, this.cutoff);
    };
    if (command.type === 'open') {
      Object.assign(this, {
        job: command.job,
        share: command.spec.share,
        limit: command.spec.cutoff ?? Infinity,
        cutoff: command.spec.cutoff ?? Infinity,
        hasTree: false,
        paused: new Map(),
      });
      this.send({ type: 'loaded', model: 0, sense: 1, warnings: [] });
      this.send({ type: 'names', model: 0, names: NAMES });
    } else if (command.job !== this.job) {
      // A record that overtook `open`.
    } else if (command.type === 'close') {
      this.send({ type: 'left' });
      this.job = this.task = null;
    } else if (command.type === 'record') this.limit = Math.min(this.limit, command.value);
    else if (command.type === 'tree') this.hasTree = true;
    else if (command.type === 'improve') this.improving = true;
    else if (command.type === 'resume') {
      if (this.task !== null) throw new Error('a paused task for a busy worker');
      this.task = this.paused.get(command.task) ?? null;
      this.paused.delete(command.task);
      this.world.seen.add('paused');
    } else if (command.type === 'solve') {
      begin([command.subproblem], false);
      if (command.optional && command.variant.solver === 'highs' && this.world.random() < 0.2) this.end('declined');
    } else if (this.paused.has(command.task)) throw new Error(`${command.type} for a paused task`);
    else if (command.type === 'explore') {
      if (!this.hasTree) throw new Error('nodes came before their tree');
      begin(command.nodes, true);
    } else if (command.type === 'divide') {
      begin([boxOf([])], false);
      this.send({
        type: 'divided',
        task: command.task,
        halvings: Array.from({ length: command.count }, (_, variable) => ({ variable, at: 0 })),
      });
      this.end('stopped');
    } else if (command.task !== undefined && command.task === this.task?.id) {
      if (command.type === 'survey') this.task.wasSurveyed = true;
      if (command.type === 'stop' && this.task.wasSurveyed) this.world.seen.add('recalled');
      if (command.type === 'stop') this.end('stopped');
      else if (command.type === 'pause') {
        this.paused.set(command.task, this.task);
        this.task = null;
      } else this.task[command.type] = command;
    }
  }

  /** Solves one node, and answers what was asked of the tree. */
  work() {
    const { task, world } = this;
    const { landscape, random } = world;
    if (task.batch) return this.workOnBatch();
    if (task.open.length === 0) return this.end('closed');
    const [prefix] = task.open.splice(random() < 0.7 ? -1 : random.whole(0, task.open.length - 1), 1);
    task.nodes++;
    if (landscape.bound(prefix) >= this.limit) return;
    if (prefix.length === DEPTH) return this.found(prefix);
    task.open.push([...prefix, 0], [...prefix, 1]);

    if (task.share || random() < 0.5)
      this.send({ type: 'progress', open: task.open.length, done: 0.1, ...this.standing() });
    if (task.share) {
      task.shared = world.shareable;
      this.send({ type: 'snapshot', task: task.id, bytes: world.shareable ? new Uint8Array(1) : null });
      task.share = null;
    }
    if (!task.shared) return;
    const nodes = (prefixes) => ({
      task: task.id,
      nodes: prefixes.map((each) => landscape.node(each)),
      limit: this.limit,
    });
    if (task.give) {
      this.send({
        type: 'nodes',
        pseudocosts: null,
        ...nodes(task.open.splice(0, Math.min(task.give.count, task.open.length >> 1))),
      });
      task.give = null;
      world.seen.add('nodes moved');
    }
    if (task.survey) this.send({ type: 'frontier', ...nodes(task.open) });
    task.survey = null;
    if (random() < 0.05) this.send({ type: 'hungry', task: task.id });
  }

  /** Depth first, for a few nodes, with no randomness. */
  workOnBatch() {
    const { task, world } = this;
    const isRoot = task.open.length === 1 && task.open[0].length === 0;
    while (task.open.length > 0 && (task.nodes < 5 || !world.shareable)) {
      const prefix = task.open.pop();
      task.nodes++;
      if (world.landscape.bound(prefix) >= this.limit) continue;
      if (prefix.length === DEPTH) this.found(prefix);
      else task.open.push([...prefix, 0], [...prefix, 1]);
    }
    if (isRoot && task.open.length > 0) this.send({ type: 'snapshot', task: task.id, bytes: new Uint8Array(1) });
    const nodes = task.open.map((prefix) => world.landscape.node(prefix)).sort(() => world.random() - 0.5);
    this.send({ type: 'nodes', task: task.id, nodes, pseudocosts: null, limit: this.limit });
    this.send({ type: 'worked', task: task.id, nodes: task.nodes, work: task.nodes, bound: Infinity });
    task.nodes = 0;
    this.end('closed');
  }

  guess() {
    const point = NAMES.map(() => this.world.random.whole(0, 1));
    if (this.world.landscape.best(point) >= this.limit) return;
    this.world.seen.add('improved');
    this.found(point);
  }

  found(point: number[]) {
    const value = (this.limit = this.world.landscape.best(point));
    // Threads of one process hear of it before the coordinator does.
    for (const other of this.world.workers) {
      if (this.share && other.job === this.job && this.world.random() < 0.5) other.limit = Math.min(other.limit, value);
    }
    this.send({ type: 'record', value, foundAt: 0 });
    this.send({ type: 'incumbent', solution: { model: 0, value, objective: value, values: Float64Array.from(point) } });
  }
}

export class Simulation {
  random;
  landscape: Landscape;
  shareable: boolean;
  workers: Worker[] = [];
  /** What happened in this run, so that a test can tell that it exercised what it means to. */
  seen = new Set<string>();
  verdict = null;
  nodes = 0;
  coordinator: Coordinator;
  private members = new Set<Worker>();
  private time = 0;
  private job = 0;
  private nextWorker = 0;
  private faults: number;

  constructor(
    seed: number,
    private readonly options: {
      strategy: string;
      workers: number;
      faults: number;
      share?: boolean;
      cutoff?: number;
      gap?: number;
      /** Another order of messages in the same landscape. */
      order?: number;
    },
  ) {
    this.random = seededRandom(seed);
    this.landscape = new Landscape(this.random, this.random() < 0.1);
    this.shareable = this.random() < 0.9;
    if (options.order !== undefined) this.random = seededRandom(options.order);
    this.faults = options.faults;
    for (let count = 0; count < options.workers; count++) this.connect();
    this.begin(null);
  }

  get optimum() {
    return this.landscape.best([]);
  }

  /** Runs to the verdict. `check` is called after each step. */
  run(check: () => void) {
    for (let steps = 0; this.verdict === null || this.verdict.type === 'unsettled'; steps++) {
      if (steps > 500_000) throw new Error('the search is stuck');
      if (this.verdict !== null) {
        this.seen.add('repeated');
        this.begin(this.state());
      }
      this.step();
      check();
    }
  }

  private state() {
    return { ...this.coordinator.state(), nodes: 0 };
  }

  private connect() {
    this.workers.push(new Worker(this.nextWorker++, this));
  }

  private begin(resume) {
    const { strategy, share = true, cutoff = null, gap = 0 } = this.options;
    const spec = {
      models: [{ name: 'model' }],
      parameters: {},
      settings: [],
      cutoff,
      start: null,
      share: share && strategy !== 'deterministic',
      deterministic: strategy === 'deterministic',
      trace: false,
    };
    const special = {
      portfolio: { strategy: 'auto', portfolio: true, solvers: ['scip', 'highs'] },
      deterministic: { strategy: 'auto', deterministic: { workers: this.options.workers, nodeLimit: Infinity } },
    }[strategy];
    const plan = { strategy, split: 3, solvers: ['scip'], seed: 0, gap, absoluteGap: 0, careful: false, ...special };
    this.verdict = null;
    this.coordinator = new Coordinator(
      { job: ++this.job, spec, plan, resume, now: () => this.time },
      {
        send: (id, command) => this.workers.find((worker) => worker.id === id)?.inbound.push(command),
        event: (event) => {
          if (event.type === 'verdict') this.verdict = event.verdict;
          if (event.type === 'nodes') this.nodes += event.count;
        },
      },
    );
  }

  /** The first message, or a record from further back. */
  private next(queue) {
    const record = this.random() < 0.3 ? queue.findIndex(({ type }) => type === 'record') : -1;
    return queue.splice(Math.max(0, record), 1)[0];
  }

  private step() {
    const { random, coordinator } = this;
    const worker = this.workers[random.whole(0, this.workers.length - 1)];
    const roll = random();
    this.time += 3 * random();
    const holdsSolution = worker.outbound.some(({ type }) => type === 'incumbent');
    if (this.faults > 0 && roll < (holdsSolution ? 0.03 : 0.004)) return this.fault(worker);
    if (roll < 0.05) return coordinator.tick();
    if (!this.members.has(worker)) {
      if (coordinator.demand() === 0) return;
      this.members.add(worker);
      return coordinator.addWorker(worker.id, `host${worker.id % 3}`);
    }
    if (roll < 0.35 && worker.inbound.length > 0) return worker.obey(this.next(worker.inbound));
    if (roll < 0.75 && worker.outbound.length > 0 && this.time >= worker.silentUntil) {
      const report = this.next(worker.outbound);
      if (random() < 0.03) worker.silentUntil = this.time + 3000 * random();
      if (report.type === 'left') this.members.delete(worker);
      return coordinator.receive(worker.id, report);
    }
    if (worker.task !== null) worker.work();
    else if (worker.improving) worker.guess();
  }

  private fault(worker: Worker) {
    this.faults--;
    const kind = ['lost', 'lost', 'released', 'surveyed', 'resumed'][this.random.whole(0, 4)];
    this.seen.add(kind);
    if (kind === 'released') return this.coordinator.releaseWorker(worker.id);
    if (kind === 'surveyed') return this.coordinator.survey();
    const lost = kind === 'lost' ? [worker] : this.workers;
    this.workers = this.workers.filter((each) => !lost.includes(each));
    lost.forEach(() => this.connect());
    if (kind === 'lost') this.coordinator.loseWorker(worker.id, 'killed');
    else this.begin(this.state());
  }
}
