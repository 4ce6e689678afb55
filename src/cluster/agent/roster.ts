import type { WorkerLink } from '../link/worker-link.js';
import type { Command } from '../../core/messages/commands.js';
import type { Report } from '../../core/messages/reports.js';

/** Whoever has the roster's workers at present. */
export interface Employer {
  joined(workers: number[]): void;
  report(worker: number, report: Report): void;
  lost(worker: number, reason: string): void;
}

interface Member {
  link: WorkerLink;
  /** The open job. */
  job: number | null;
  /** Jobs that it has opened and not yet left. */
  stays: number;
  /** False while it finishes with an earlier employer's jobs. */
  offered: boolean;
}

/** An agent's workers, which outlive its connections. */
export class Roster {
  readonly #members = new Map<number, Member>();
  #nextId = 0;
  #employer: Employer | null = null;

  add(link: WorkerLink): void {
    const id = this.#nextId++;
    const member: Member = { link, job: null, stays: 0, offered: false };
    this.#members.set(id, member);
    link.listen({
      report: (report) => {
        if (report.type === 'left') member.stays--;
        if (member.offered) this.#employer?.report(id, report);
        else this.#offerIfFree(id, member);
      },
      lost: (reason) => {
        this.#members.delete(id);
        if (member.offered) this.#employer?.lost(id, reason);
      },
    });
    this.#offerIfFree(id, member);
  }

  employ(employer: Employer): void {
    this.#employer = employer;
    const free = [...this.#members].filter(([, member]) => member.stays === 0);
    for (const [, member] of free) member.offered = true;
    employer.joined(free.map(([id]) => id));
  }

  /** Closes the employer's jobs. Each worker is offered again once it has left them. */
  dismiss(): void {
    this.#employer = null;
    for (const member of this.#members.values()) {
      member.offered = false;
      if (member.job !== null) member.link.send({ type: 'close', job: member.job });
      member.job = null;
    }
  }

  /** The job that a worker has open, or undefined for a worker that is not the employer's. */
  jobOf(worker: number): number | null | undefined {
    const member = this.#members.get(worker);
    return member?.offered ? member.job : undefined;
  }

  send(worker: number, command: Command): void {
    const member = this.#members.get(worker);
    if (!member?.offered) return;
    if (command.type === 'open') {
      member.job = command.job;
      member.stays++;
    } else if (command.type === 'close') {
      member.job = null;
    }
    member.link.send(command);
  }

  /** Hands a record to every worker that has its job open. */
  spread(job: number, value: number, foundAt: number): void {
    for (const member of this.#members.values()) {
      if (member.job === job) member.link.send({ type: 'record', job, value, foundAt });
    }
  }

  #offerIfFree(id: number, member: Member): void {
    if (this.#employer === null || member.stays > 0) return;
    member.offered = true;
    this.#employer.joined([id]);
  }
}
