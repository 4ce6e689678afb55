import { PassThrough } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { emptyResult, type JobEvent } from '../../api/client/protocol.js';
import { formatSolution } from '../../model/input/index.js';
import { eventWriter } from './event-stream.js';
import type { JobQueue } from './queue.js';
import { bodyTooLarge, Refusal } from './refusal.js';
import * as schemas from './schemas.js';

const { check, jsonSchema } = schemas;

interface OneJob {
  Params: { id: string };
}

const params = jsonSchema(z.object({ id: z.string() }));
const refusal = (description: string): object => jsonSchema(schemas.refusal, description);
const noSuchJob = refusal('There is no such job, or not any more');
const text = (type: string, description: string): object => ({
  description,
  content: { [type]: { schema: { type: 'string' } } },
});

export function addJobRoutes(app: FastifyInstance, queue: JobQueue, maxBodyBytes: number): void {
  addSubmitRoute(app, queue, maxBodyBytes);
  addEventsRoute(app, queue);

  const list = {
    summary: 'List the jobs, newest first',
    querystring: jsonSchema(schemas.listQuery),
    response: { 200: jsonSchema(z.array(schemas.jobSummary), 'The jobs, without their results') },
  };
  app.get('/jobs', { schema: list }, (request) => {
    const { state, limit } = check(schemas.listQuery, request.query);
    const jobs = queue.list().filter((job) => state === undefined || job.state === state);
    return jobs.slice(0, limit);
  });

  const response = { 200: jsonSchema(schemas.jobDetails, 'The job'), 404: noSuchJob };
  const get = { summary: 'Get a job and its result', params, response };
  app.get<OneJob>('/jobs/:id', { schema: get }, (request) => queue.details(request.params.id));

  const cancel = {
    summary: 'Cancel a job and keep its best solution',
    description: 'Answers when the job has stopped. A job that had finished stays as it is.',
    params,
    querystring: jsonSchema(schemas.cancelQuery),
    response,
  };
  app.delete<OneJob>('/jobs/:id', { schema: cancel }, async ({ params: { id }, query }) => {
    const { remove } = check(schemas.cancelQuery, query);
    await queue.cancel(id);
    const job = await queue.details(id);
    if (remove) await queue.remove(id);
    return job;
  });

  const solution = {
    summary: "Download the best solution so far, in SCIP's format",
    params,
    response: {
      200: text('text/plain', 'A solution file'),
      404: refusal('There is no such job, or it has no solution'),
    },
  };
  app.get<OneJob>('/jobs/:id/solution', { schema: solution }, async ({ params: { id } }, reply) => {
    const incumbent = queue.openJob(id)?.incumbent;
    const result = incumbent ? { ...emptyResult('interrupted'), ...incumbent } : (await queue.details(id)).result;
    if (!result?.values) throw new Refusal(404, 'the job has no solution');
    return reply.header('content-disposition', `attachment; filename="${id}.sol"`).send(formatSolution(result));
  });
}

function addSubmitRoute(app: FastifyInstance, queue: JobQueue, maxBodyBytes: number): void {
  const schema = {
    summary: 'Submit a job',
    description: 'With a query, the body is one model, whatever its content type. Without, it is a job document.',
    querystring: jsonSchema(schemas.submitQuery),
    headers: jsonSchema(
      z.object({ 'idempotency-key': z.string().describe('The same key gives the same job').optional() }),
    ),
    body: {
      content: {
        'application/octet-stream': { schema: { type: 'string', format: 'binary' } },
        'application/json': { schema: jsonSchema(schemas.jobDocument) },
      },
    },
    response: {
      202: jsonSchema(z.object({ id: z.string() }), 'The job is on disk'),
      400: refusal('The model or an option is wrong'),
      413: refusal('The body is too large, as sent or decompressed'),
      429: refusal('The queue is full'),
      503: refusal('The service is stopping'),
      507: refusal("The service's disk is full"),
    },
  };
  const keyOf = (request: FastifyRequest): string | undefined =>
    request.headers['idempotency-key']?.toString() || undefined;
  app.post<{ Body: Buffer | undefined }>('/jobs', {
    schema,
    // This runs before the body is read, so that a refusal is quick.
    onRequest: (request, _reply, done) => {
      if (Number(request.headers['content-length']) > maxBodyBytes) throw bodyTooLarge(maxBodyBytes);
      const encoding = request.headers['content-encoding'] ?? 'identity';
      if (!/^(identity|(x-)?gzip)$/i.test(encoding)) throw new Refusal(415, 'the only content encoding is gzip');
      if (request.headers['content-type']?.startsWith('multipart/')) {
        throw new Refusal(415, 'send the model as the body, not in a form: with curl, use --data-binary @FILE');
      }
      queue.checkRoom(keyOf(request));
      // Clients label models with anything, and gzip is told by its first bytes.
      request.raw.headers['content-type'] = 'application/octet-stream';
      done();
    },
    handler: async (request, reply) => {
      const query = /\?(.*)/.exec(request.url)?.[1] ?? '';
      const id = await queue.submit({ query, body: request.body ?? Buffer.alloc(0) }, keyOf(request));
      return reply.code(202).header('location', `jobs/${id}`).send({ id });
    },
  });
}

function addEventsRoute(app: FastifyInstance, queue: JobQueue): void {
  const streams = new Set<PassThrough>();
  app.addHook('preClose', (done) => {
    for (const stream of streams) stream.end();
    done();
  });
  const schema = {
    summary: 'Follow a job',
    description: 'Server-sent events: `job` first and at each change of state, `progress` and `incumbent` between.',
    params,
    querystring: jsonSchema(schemas.eventsQuery),
    response: { 200: text('text/event-stream', 'Events until the job has finished'), 404: noSuchJob },
  };
  app.get<OneJob>('/jobs/:id/events', { schema, exposeHeadRoute: false }, async (request, reply) => {
    const { incumbents = true } = check(schemas.eventsQuery, request.query);
    const job = queue.openJob(request.params.id);
    const finished = job ? undefined : await queue.details(request.params.id);
    const stream = new PassThrough();
    const write = eventWriter(stream);
    const unwatch = job?.watch((event: JobEvent) => {
      if (incumbents || event.type !== 'incumbent') write(event);
    });
    if (finished) write({ type: 'job', data: finished });
    streams.add(stream);
    stream.on('close', () => {
      streams.delete(stream);
      unwatch?.();
    });
    // The second header keeps nginx from holding events back.
    return reply.type('text/event-stream').header('x-accel-buffering', 'no').send(stream);
  });
}
