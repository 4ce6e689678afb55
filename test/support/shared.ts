import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Public models live beside the checkout, and tests that need them are skipped without. */
export const sharedFolder = fileURLToPath(new URL('../../../shared', import.meta.url));
export const hasShared = existsSync(join(sharedFolder, 'models'));

/** The models of a set with their optima, which are null for infeasible ones. */
export function knownModels(set: 'check' | 'bench') {
  if (!hasShared) return [];
  const folder = join(sharedFolder, 'models', set);
  const files = readdirSync(folder).filter((file) => !/\.(col|row|solu)$/.test(file));
  const lines = readFileSync(join(folder, 'optima.solu'), 'utf8').trim().split('\n');
  return lines.map((line) => {
    const [tag, name, value] = line.trim().split(/\s+/);
    const path = join(
      folder,
      files.find((file) => file.startsWith(`${name}.`)),
    );
    return { name, path, optimum: tag === '=inf=' ? null : Number(value) };
  });
}

export function isOptimum(objective: number | null, optimum: number | null) {
  if (objective === null || optimum === null) return objective === optimum;
  return Math.abs(objective - optimum) <= 1e-5 * Math.max(1, Math.abs(optimum));
}
