/** How much of the cores each line of attack deserves. docs/architecture.md gives the reasons. */
import type { ProvingLine } from './proving-line.js';
import type { Ranking } from './ranking.js';
import type { Claim } from './shares.js';
import { closenessOf, sprintWeight } from './sprint.js';

/** However far the best line of an engine trails, it keeps this weight. That bounds what a wrong forecast costs. */
const LEAST_WEIGHT = 0.25;
/** A line loses weight once the gap that it leaves is this many times the least. */
const FAR_BEHIND = 1.25;
/** The weight of another line of SCIP, which may yet take the lead. */
const PROBING = 0.15;
/** Probing begins once the leader has spent this many times its root's time, and only for so many lines. */
const [PROBING_AGE, PROBES] = [4, 1];
/** Plain branching solves a tiny model before another engine has started, so it goes first for so many milliseconds. */
const OPENING = 100;
/** Enough to get a core that nothing else can use. */
const SPARE = 1e-6;

export interface Field {
  lines: ProvingLine[];
  ranking: Ranking;
  cores: number;
  record: number;
  smallModel: boolean;
}

/** A claim for each line. */
export function claimsOf(field: Field): Claim[] {
  const { lines, ranking, cores } = field;
  // Taking turns on one core would halve the speed of the better line.
  if (cores === 1) {
    const sole = ranking.favourite ?? lines.find((line) => leads(line, field)) ?? lines[0];
    return lines.map((line) => ({ weight: Number(line === sole), most: 1 }));
  }

  const opener = field.smallModel ? lines.find(({ variant }) => variant.profile === 'branching') : undefined;
  const opening = opener !== undefined && opener.served < OPENING;
  const deputy = deputyOf(field);
  const rivals = rivalsOf(field);
  const probes = probesOf(rivals, field);
  const contenders = contendersOf(rivals, field);
  return lines.map((line, place) => {
    const spare = SPARE / 2 ** place;
    if (opening) return { weight: line === opener || place === 0 ? 1 : spare, most: 1 };
    if (line === deputy) return { weight: (cores - 2) / 2, most: line.capacity };
    if (leads(line, field)) return leaderClaim(line, field);
    if (contenders.includes(line)) return { weight: 1, most: 1 };
    const probing = probes.includes(line) ? PROBING * Math.max(LEAST_WEIGHT, ranking.promise(line)) : 0;
    const sprinting = line.sprint > 0 && (line === opener || line.variant.solver !== 'scip');
    const sprint = sprinting ? sprintWeight(line, lines, field.record) : 0;
    return { weight: Math.max(spare, probing, sprint), most: 1 };
  });
}

/** CP-SAT has only sprinters, and no tree to judge them by. */
function leads(line: ProvingLine, { ranking }: Field): boolean {
  return line.variant.solver !== 'cp-sat' && line === ranking.leaderOf(line.variant.solver);
}

function leaderClaim(line: ProvingLine, { lines, ranking, cores, record }: Field): Claim {
  const byBound = FAR_BEHIND * (closenessOf(line, lines, record) ?? 1);
  const weight = Math.max(LEAST_WEIGHT, Math.min(byBound, ranking.promise(line)));
  // A tree gains from every further core, so it takes the larger part of many.
  return line.mayGrow ? { weight: weight * Math.max(1, cores / 2), most: line.capacity } : { weight, most: 1 };
}

/**
 * A leader with symmetry cannot share its tree, so the cores that it leaves go to a line that can: the one with the same
 * profile, or else the best.
 */
function deputyOf({ lines, ranking, cores }: Field): ProvingLine | undefined {
  const leader = ranking.leaderOf('scip');
  if (cores <= 2 || !leader?.unshareable) return undefined;
  const shares = ({ variant, unshareable }: ProvingLine): boolean => variant.shareable && !unshareable;
  return (
    ranking.sharer ??
    lines.find((line) => shares(line) && line.variant.profile === leader.variant.profile) ??
    ranking.ranked().find((line) => shares(line) && line.mayGrow)
  );
}

/** The best line under each of SCIP's other profiles, the most promising first. One that is not judged promises most. */
function rivalsOf({ lines, ranking }: Field): ProvingLine[] {
  const profiles = new Set([ranking.leaderOf('scip')?.variant.profile]);
  return lines
    .filter(({ variant }) => variant.solver === 'scip')
    .sort((one, other) => other.bound() - one.bound() || other.served - one.served)
    .filter(({ variant: { profile } }) => !profiles.has(profile) && profiles.add(profile))
    .sort((one, other) => ranking.promise(other) - ranking.promise(one));
}

function probesOf(rivals: ProvingLine[], { ranking, cores }: Field): ProvingLine[] {
  const leader = ranking.leaderOf('scip');
  if (leader?.rootTime == null || leader.served < PROBING_AGE * leader.rootTime) return [];
  return rivals.slice(0, PROBES + cores / 8);
}

/**
 * The line that branches first need not have the best tree. So with many cores, some go on until they are judged. One that
 * has lost its worker does not get it back, since that worker holds nodes of the leader by now.
 */
function contendersOf(rivals: ProvingLine[], { ranking, cores }: Field): ProvingLine[] {
  return rivals.filter((line) => line.share >= 1 && !ranking.isJudged(line)).slice(0, cores / 4);
}
