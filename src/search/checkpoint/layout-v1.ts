/**
 * The body of a version 1 checkpoint, as docs/checkpoints.md specifies it.
 *
 * The layout is frozen. When `SearchState` changes, this reader goes on mapping the old fields onto it, and a new
 * version gets a file of its own.
 */
import type { SearchState } from '../coordinator/search-state.js';
import type { Box, Snapshot } from '../../core/messages/work.js';
import { ByteReader, ByteWriter } from './bytes.js';
import type { ModelIdentity } from './model-identity.js';

export interface Checkpoint {
  models: ModelIdentity[];
  state: SearchState;
}

const SENSES = ['minimize', 'maximize'] as const;
const OPEN_WORK = ['everything', 'subproblems', 'tree'] as const;
const SOLVERS = ['scip', 'cbc', 'highs'] as const;
const PROFILES = ['default', 'lean', 'strong', 'primal', 'branching', 'clauses'] as const;

export function writeV1({ models, state }: Checkpoint): Buffer {
  const out = new ByteWriter();
  out.list(models, (model) => {
    out.text(model.name);
    out.text(model.format);
    out.text(model.prepared);
    out.optional(model.source, (digest) => out.text(digest));
  });
  out.optional(state.sense, (sense) => out.text(sense === 1 ? 'minimize' : 'maximize'));
  out.optional(state.cutoff, (cutoff) => out.f64(cutoff));
  out.f64(state.nodes);
  out.optional(state.incumbent, ({ solution, names }) => {
    out.u32(solution.model);
    out.f64(solution.value);
    out.f64(solution.objective);
    out.list(solution.values, (value) => out.f64(value));
    out.list(names, (name) => out.text(name));
  });
  writeOpenWork(out, state.open);
  return out.finish();
}

export function readV1(body: Buffer): Checkpoint {
  const from = new ByteReader(body);
  const models = from.list(() => ({
    name: from.text(),
    format: from.text(),
    prepared: from.text(),
    source: from.optional(() => from.text()),
  }));
  const state: SearchState = {
    sense: from.optional(() => (from.oneOf(SENSES) === 'minimize' ? 1 : -1)),
    cutoff: from.optional(() => from.f64()),
    nodes: from.f64(),
    incumbent: from.optional(() => ({
      solution: {
        model: from.u32(),
        value: from.f64(),
        objective: from.f64(),
        values: Float64Array.from(from.list(() => from.f64())),
      },
      names: from.list(() => from.text()),
    })),
    open: readOpenWork(from),
  };
  from.end();
  return { models, state };
}

function writeOpenWork(out: ByteWriter, open: SearchState['open']): void {
  out.text(open.type);
  if (open.type === 'subproblems') {
    out.list(open.subproblems, (subproblem) => {
      out.u32(subproblem.model);
      out.f64(subproblem.bound);
      writeBox(out, subproblem);
    });
  } else if (open.type === 'tree') {
    writeSnapshot(out, open.snapshot);
    out.list(open.nodes, (node) => {
      out.f64(node.bound);
      out.f64(node.estimate);
      writeBox(out, node);
    });
  }
}

function readOpenWork(from: ByteReader): SearchState['open'] {
  const type = from.oneOf(OPEN_WORK);
  switch (type) {
    case 'everything':
      return { type };
    case 'subproblems':
      return { type, subproblems: from.list(() => ({ model: from.u32(), bound: from.f64(), ...readBox(from) })) };
    case 'tree':
      return {
        type,
        snapshot: readSnapshot(from),
        nodes: from.list(() => ({ bound: from.f64(), estimate: from.f64(), ...readBox(from) })),
      };
  }
}

function writeSnapshot(out: ByteWriter, { variant, bytes }: Snapshot): void {
  // `satisfies` stops the build when a new profile needs a place in the format. Only SCIP has trees to store.
  out.text(variant.solver);
  out.text(variant.profile satisfies (typeof PROFILES)[number]);
  out.optional(variant.settings, (index) => out.u32(index));
  out.f64(variant.seed);
  out.flag(variant.shareable);
  out.flag(variant.careful);
  out.blob(bytes);
}

function readSnapshot(from: ByteReader): Snapshot {
  return {
    variant: {
      solver: from.oneOf(SOLVERS),
      profile: from.oneOf(PROFILES),
      settings: from.optional(() => from.u32()),
      seed: from.f64(),
      shareable: from.flag(),
      careful: from.flag(),
    },
    bytes: from.blob(),
  };
}

function writeBox(out: ByteWriter, { sides, values }: Box): void {
  out.list(sides, (side) => out.u32(side));
  for (const value of values) out.f64(value);
}

function readBox(from: ByteReader): Box {
  const sides = Int32Array.from(from.list(() => from.u32()));
  return { sides, values: Float64Array.from(sides, () => from.f64()) };
}
