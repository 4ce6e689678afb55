import type { Crew, Member } from '../crew.js';
import type { Line } from './line.js';

/** A worker stays with a line for about this share of the job's age, within these milliseconds. */
const [TURN_SHARE, SHORTEST_TURN, LONGEST_TURN] = [0.1, 100, 5000];
/** A fading line counts for this part of its share, and workers are alike if their loads differ by less than this. */
const [FADING, ALIKE] = [0.25, 0.05];

type Admission = (line: Line, member: Member) => boolean;

/** Moves workers between lines so that each gets its share of the cores over time. */
export class Rota {
  private readonly lineOf = new Map<Member, Line>();
  private readonly begunAt: number;
  private countedAt: number;

  constructor(private readonly crew: Crew) {
    this.begunAt = this.countedAt = crew.now();
  }

  /** The workers that stay with the job. */
  get members(): Member[] {
    return [...this.crew.members.values()].filter(({ closed, releasedAt }) => !closed && releasedAt === null);
  }

  get age(): number {
    return this.crew.now() - this.begunAt;
  }

  /** Books the time since the last call. */
  count(lines: Line[]): void {
    const elapsed = this.crew.now() - this.countedAt;
    this.countedAt += elapsed;
    const turn = this.turn();
    for (const line of lines) {
      line.served += line.members.size * elapsed;
      const credit = line.credit + (line.share - line.members.size) * elapsed;
      // Old debts lapse, so that a change of the shares is felt within a turn.
      line.credit = Math.min(Math.max(credit, -turn), turn);
    }
  }

  rearrange(lines: Line[]): void {
    const members = this.members;
    for (const [member, line] of this.lineOf) {
      if (members.includes(member) && lines.includes(line)) continue;
      line.members.delete(member);
      this.lineOf.delete(member);
    }
    const takes = this.admission(lines, members);
    const lack = (line: Line): number => line.share - line.members.size;
    for (const member of members.filter((each) => !this.lineOf.has(each))) {
      const open = lines.filter((line) => line.share > 0 && takes(line, member));
      if (open.length > 0)
        this.move(
          member,
          open.reduce((one, other) => (lack(other) > lack(one) ? other : one)),
        );
    }
    for (const line of lines) {
      while (lack(line) > 0) {
        // A whole core too few is mended at once, and a part of one by taking turns.
        const urgent = line.credit >= this.due(line) || lack(line) > 0.99;
        const spare = this.mostSpare(line, urgent, members, takes);
        if (spare === undefined) break;
        this.move(spare, line);
      }
    }
  }

  move(member: Member, line: Line): void {
    const old = this.lineOf.get(member);
    old?.members.delete(member);
    if (!old?.recalls(member)) this.crew.pause(member);
    this.lineOf.set(member, line);
    line.members.add(member);
  }

  /** A line stays with the worker that starts it, so it waits for the one that the other lines need least. */
  private admission(lines: Line[], members: Member[]): Admission {
    const loads = new Map(members.map((member) => [member, 0]));
    for (const { home, share, fading } of lines) {
      if (home === 'any' || home === null || !loads.has(home)) continue;
      loads.set(home, loads.get(home)! + (fading ? FADING : 1) * share);
    }
    const least = Math.min(...loads.values());
    return (line, member) => line.takes(member) && (line.home !== 'any' || loads.get(member)! <= least + ALIKE);
  }

  /** A worker that `needy` can take from a line that has had more than its due. */
  private mostSpare(needy: Line, urgent: boolean, members: Member[], takes: Admission): Member | undefined {
    if (!urgent && needy.credit <= 0) return undefined;
    let best: { member: Member; rank: number } | undefined;
    for (const member of members) {
      const line = this.lineOf.get(member);
      if (line === undefined || line === needy || !takes(needy, member)) continue;
      const excess = line.members.size - line.share;
      const overdrawn = line.credit <= -this.due(line);
      if (excess <= 0 || !(overdrawn || (urgent && (line.credit <= 0 || excess >= 0.99)))) continue;
      // Best is one that has the needy line's state already, then one that leaves no state behind.
      const rank = 2 * Number(needy.awaits(member)) + Number(member.task?.kind !== 'root') + excess / (1 + excess);
      if (best === undefined || rank > best.rank) best = { member, rank };
    }
    return best?.member;
  }

  /** The credit at which a line's turn begins, and the debt at which it ends. A small share comes as short turns. */
  private due({ share }: Line): number {
    return Math.max(SHORTEST_TURN / 2, this.turn() * Math.min(1 / 2, 2 * share));
  }

  private turn(): number {
    return Math.min(Math.max(TURN_SHARE * this.age, SHORTEST_TURN), LONGEST_TURN);
  }
}
