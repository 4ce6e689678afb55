import type { WorkerId } from '../../search/coordinator/output.js';
import type { WorkerLink } from '../../cluster/link/worker-link.js';
import type { Report } from '../../core/messages/reports.js';
import { now } from '../../core/clock.js';
import { donorFor, neediest, type Claim } from './fair-share.js';
import { Job } from './job.js';
import { watchForEnd } from './job-end.js';
import type { JobRequest } from './request.js';
import type { Result } from './types.js';
import { kindOf, WaitingLine, type Runner, type Waiter } from './waiting-line.js';

const REVIEW_MS = 50;

interface Seat {
  readonly id: WorkerId;
  readonly link: WorkerLink;
  /** Its job, from `open` until `left`, and the number that the job's messages carry. */
  booking: { tenant: Tenant; number: number; leaving: boolean } | null;
}

interface Tenant extends Claim {
  readonly job: Job;
  readonly call: Call;
  /** Its time was up or its signal aborted before it started, so it gets no workers. */
  readonly over: boolean;
}

/** A job as it waits. It costs no timer ticks and no coordinator until it starts. */
interface Call extends Waiter {
  readonly request: JobRequest;
  readonly calledAt: number;
  readonly arrivedAt: number;
  readonly settle: (result: Promise<Result>) => void;
  readonly stopWatching: () => void;
}

function demandOf({ job, over }: Tenant): number {
  return over ? 0 : job.demand();
}

function asRunner({ call, served, workers, since }: Tenant): Runner {
  return { kind: call.kind, served: served + (workers > 0 ? now() - since : 0) };
}

/** Shares workers, which come and go, among jobs, which do too. Jobs for which there is no room wait in line. */
export class Scheduler {
  private readonly seats = new Set<Seat>();
  private readonly tenants = new Set<Tenant>();
  private readonly line = new WaitingLine<Call>();
  private nextId = 0;
  private reviewDue = false;
  private reviews: NodeJS.Timeout | undefined;

  /** `onBusy` is told when the first job comes and when the last has gone. */
  constructor(private readonly onBusy: (busy: boolean) => void) {}

  get workers(): { host: string; busy: boolean }[] {
    return [...this.seats].map(({ link, booking }) => ({
      host: link.host,
      busy: booking?.tenant.job.finished === false,
    }));
  }

  addWorker(link: WorkerLink): void {
    const seat: Seat = { id: this.nextId++, link, booking: null };
    this.seats.add(seat);
    link.listen({
      report: (report) => this.receive(seat, report),
      lost: (reason, orderly) => {
        this.seats.delete(seat);
        this.vacate(seat)?.job.loseWorker(seat.id, reason, orderly);
      },
    });
    this.reviewSoon();
  }

  run(request: JobRequest, calledAt: number): Promise<Result> {
    if (this.reviews === undefined) {
      this.reviews = setInterval(() => this.review(), REVIEW_MS);
      this.onBusy(true);
    }
    const timeLimit = 1000 * request.timeLimit;
    const deadline = request.options.patient ? Infinity : calledAt + timeLimit;
    const bytes = request.models.reduce((sum, model) => sum + model.bytes.length, 0);
    const kind = kindOf(bytes, timeLimit);
    return new Promise((settle) => {
      const stopWatching = watchForEnd({ deadline, signal: request.options.signal }, (status) => {
        if (status === 'time-limit') request.warnings.push('the time limit passed while the job waited behind others');
        this.start(call, true);
      });
      const call: Call = { request, calledAt, kind, timeLimit, arrivedAt: now(), settle, stopWatching };
      if (now() >= deadline || request.options.signal?.aborted) return this.start(call, true);
      this.line.add(call, now());
      this.reviewSoon();
    });
  }

  /** Resolves when every job has ended, each with the status `interrupted` and its best solution. */
  async interruptAll(): Promise<void> {
    for (const call of this.line.all()) this.start(call, true);
    const jobs = [...this.tenants].map(({ job }) => job);
    for (const job of jobs) job.interrupt();
    await Promise.allSettled(jobs.map(({ result }) => result));
  }

  private start(call: Call, over: boolean): void {
    this.line.delete(call);
    call.stopWatching();
    const job = new Job(call.request, call.calledAt, () => this.reviewSoon());
    this.tenants.add({ job, call, over, demand: 0, workers: 0, served: 0, since: call.arrivedAt, setbacks: 0 });
    call.settle(job.result);
    this.reviewSoon();
  }

  private receive(seat: Seat, report: Report): void {
    // A thread may still be finishing a job of its previous pool.
    if (report.job !== seat.booking?.number) return;
    const { job } = seat.booking.tenant;
    if (report.type === 'left') this.vacate(seat);
    job.receive(seat.id, report);
  }

  private vacate(seat: Seat): Tenant | undefined {
    const tenant = seat.booking?.tenant;
    this.markLeaving(seat);
    seat.booking = null;
    this.reviewSoon();
    return tenant;
  }

  private markLeaving({ booking }: Seat): void {
    if (booking === null || booking.leaving) return;
    booking.leaving = true;
    if (--booking.tenant.workers > 0) return;
    booking.tenant.served += now() - booking.tenant.since;
    booking.tenant.since = now();
  }

  /** Never inside a coordinator's call, which must return before it hears of other workers. */
  private reviewSoon(): void {
    if (this.reviewDue) return;
    this.reviewDue = true;
    queueMicrotask(() => {
      this.reviewDue = false;
      this.review();
    });
  }

  private review(): void {
    if (this.reviews === undefined) return;
    for (const tenant of this.tenants) {
      this.failIfUnservable(tenant.job);
      if (tenant.job.finished) this.dismiss(tenant);
    }
    this.admit();
    if (this.tenants.size === 0) {
      clearInterval(this.reviews);
      this.reviews = undefined;
      this.line.forget();
      return this.onBusy(false);
    }
    for (const tenant of this.tenants) tenant.demand = demandOf(tenant);
    for (const seat of this.freeSeats()) this.book(seat);
    if (this.tenants.size > 1) this.redistribute();
  }

  private dismiss(tenant: Tenant): void {
    this.tenants.delete(tenant);
    if (!tenant.over && !tenant.call.request.options.signal?.aborted) this.line.learn(asRunner(tenant));
  }

  private admit(): void {
    while (!this.line.empty) {
      const running = [...this.tenants].filter(({ over }) => !over).map(asRunner);
      const call = this.line.take(running, this.seats.size, now());
      if (call === undefined) return;
      this.start(call, false);
    }
  }

  private failIfUnservable(job: Job): void {
    if (job.unfit.size === 0 || this.seats.size === 0) return;
    if ([...this.seats].every(({ id }) => job.unfit.has(id))) job.fail([...job.unfit.values()].at(-1)!);
  }

  /** One from each host in turn, so that a job that takes only a few is spread out. */
  private freeSeats(): Seat[] {
    const counts = new Map<string, number>();
    const rank = ({ link }: Seat): number => counts.set(link.host, (counts.get(link.host) ?? 0) + 1).get(link.host)!;
    const free = [...this.seats].filter(({ booking }) => booking === null).map((seat) => ({ seat, rank: rank(seat) }));
    return free.sort((a, b) => a.rank - b.rank).map(({ seat }) => seat);
  }

  private book(seat: Seat): void {
    const tenant = neediest([...this.tenants].filter((each) => !each.job.unfit.has(seat.id) && demandOf(each) > 0));
    if (tenant === undefined) return;
    if (tenant.workers++ === 0) tenant.since = now();
    seat.booking = { tenant, number: tenant.job.addWorker(seat.id, seat.link), leaving: false };
  }

  private redistribute(): void {
    // Workers that are on their way out will go to the neediest jobs, so those count as served.
    const claims = [...this.tenants].map((tenant) => ({ ...tenant, tenant }));
    let coming = [...this.seats].filter(({ booking }) => booking?.leaving).length;
    for (let needy = neediest(claims); needy !== undefined; needy = neediest(claims)) {
      if (coming-- <= 0) {
        const donor = donorFor(needy, claims, now());
        if (donor === undefined || !this.take(donor.tenant, needy.tenant)) return;
        donor.workers--;
        donor.since = donor.tenant.since;
      }
      if (needy.workers++ === 0) needy.since = now();
    }
  }

  private take(donor: Tenant, needy: Tenant): boolean {
    const seat = [...this.seats].findLast(
      ({ id, booking }) => booking?.tenant === donor && !booking.leaving && !needy.job.unfit.has(id),
    );
    if (seat === undefined) return false;
    if (donor.workers === 1 && !donor.job.resumable) donor.setbacks++;
    this.markLeaving(seat);
    donor.job.releaseWorker(seat.id);
    return true;
  }
}
