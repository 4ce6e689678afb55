import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Counter, exponentialBuckets, Gauge, Histogram, Registry } from 'prom-client';
import { z } from 'zod';
import { JOB_STATES, type HostLoad } from '../../api/client/protocol.js';
import type { Pool } from '../../api/library/pool.js';
import type { JobQueue } from './queue.js';
import { hosts, jsonSchema } from './schemas.js';

/** The routes that tell about the service itself. */
export function addStatusRoutes(app: FastifyInstance, queue: JobQueue, pool: Pool): void {
  const registry = createMetrics(app, queue, pool);
  const health = {
    summary: 'Check that the service is up',
    security: [],
    response: { 200: jsonSchema(z.object({ status: z.literal('ok') }), 'It is') },
  };
  app.get('/healthz', { schema: health, config: { public: true } }, () => ({ status: 'ok' }));
  const load = { summary: 'List the hosts', response: { 200: jsonSchema(hosts, 'Workers and busy workers by host') } };
  app.get('/hosts', { schema: load }, () => hostLoads(pool));
  app.get('/metrics', { schema: { summary: "Get metrics in Prometheus's text format" } }, async (_request, reply) =>
    reply.type(registry.contentType).send(await registry.metrics()),
  );
  app.get('/openapi.json', { schema: { summary: 'Get this description' } }, () => app.swagger());
}

function hostLoads(pool: Pool): HostLoad[] {
  const loads = new Map<string, HostLoad>();
  for (const { host, busy } of pool.workers) {
    const load = loads.get(host) ?? { host, workers: 0, busy: 0 };
    loads.set(host, { host, workers: load.workers + 1, busy: load.busy + Number(busy) });
  }
  return [...loads.values()];
}

function createMetrics(app: FastifyInstance, queue: JobQueue, pool: Pool): Registry {
  const register = new Registry();
  const common = { registers: [register] };
  collectDefaultMetrics({ register });
  new Gauge({
    ...common,
    name: 'dscip_jobs',
    help: 'Stored jobs',
    labelNames: ['state'],
    collect() {
      const jobs = queue.list();
      for (const state of JOB_STATES) this.set({ state }, jobs.filter((job) => job.state === state).length);
    },
  });
  new Gauge({
    ...common,
    name: 'dscip_workers',
    help: 'Workers of the pool',
    labelNames: ['host', 'state'],
    collect() {
      this.reset();
      for (const { host, workers, busy } of hostLoads(pool)) {
        this.set({ host, state: 'busy' }, busy);
        this.set({ host, state: 'idle' }, workers - busy);
      }
    },
  });
  const finished = new Counter({
    ...common,
    name: 'dscip_jobs_finished_total',
    help: 'Jobs that have finished',
    labelNames: ['state'],
  });
  const durations = new Histogram({
    ...common,
    name: 'dscip_job_duration_seconds',
    help: 'Time from acceptance to result',
    buckets: exponentialBuckets(0.01, 4, 12),
  });
  queue.onFinished = ({ state, submitted }) => {
    finished.inc({ state });
    durations.observe((Date.now() - Date.parse(submitted)) / 1000);
  };
  const requests = new Histogram({
    ...common,
    name: 'dscip_http_request_duration_seconds',
    help: 'Time to answer a request',
    labelNames: ['method', 'route', 'status'],
  });
  app.addHook('onResponse', ({ method, routeOptions }, { statusCode: status, elapsedTime }, done) => {
    requests.observe({ method, route: routeOptions.url ?? 'unknown', status }, elapsedTime / 1000);
    done();
  });
  return register;
}
