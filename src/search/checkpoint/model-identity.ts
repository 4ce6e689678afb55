import type { ModelData } from '../../core/messages/work.js';
import { sha256 } from './sha256.js';

export interface IdentifiableModel extends ModelData {
  sourceDigest?: string | (() => Promise<string>);
}

export interface ModelIdentity {
  /** For messages only: a model may be moved or renamed. */
  name: string;
  format: string;
  /** The digest of the bytes that SCIP reads. It outlasts a change of the file's encoding. */
  prepared: string;
  /** The digest of the user's own bytes. It outlasts a change in how dscip prepares them. */
  source: string | null;
}

export async function identify(model: IdentifiableModel): Promise<ModelIdentity> {
  const source = typeof model.sourceDigest === 'function' ? await model.sourceDigest() : model.sourceDigest;
  const prepared = (await sha256(model.bytes)).toString('hex');
  return { name: model.name, format: model.format, prepared, source: source ?? null };
}

/** The order counts, since open work names its model by index. */
export function sameModels(stored: ModelIdentity[], given: ModelIdentity[]): boolean {
  return stored.length === given.length && stored.every((model, index) => sameModel(model, given[index]!));
}

function sameModel(a: ModelIdentity, b: ModelIdentity): boolean {
  return (a.format === b.format && a.prepared === b.prepared) || (a.source !== null && a.source === b.source);
}
