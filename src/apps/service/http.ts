import { createHash, timingSafeEqual } from 'node:crypto';
import swagger from '@fastify/swagger';
import fastify, { LogController, type FastifyError, type FastifyInstance } from 'fastify';
import { TooLargeError } from '../../model/input/index.js';
import { InputError } from '../../core/errors.js';
import { isDiskFull } from '../../core/write-file.js';
import { bodyTooLarge, Refusal } from './refusal.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Every other route needs the token. */
    public?: boolean;
  }
}

export interface HttpOptions {
  tls: { cert: Buffer; key: Buffer } | undefined;
  maxBodyBytes: number;
  logLevel: string;
}

const API_VERSION = '1';
const UPLOAD_MS = 15 * 60_000;
/** Callers get these in place of messages that name the service's files. */
const OWN_FAULTS: Record<number, string> = {
  500: 'the service failed: see its log',
  507: "the service's disk is full",
};

/** A server with logs, error answers and OpenAPI, but no routes yet. */
export async function createHttpServer({ tls, maxBodyBytes, logLevel }: HttpOptions): Promise<FastifyInstance> {
  const app = fastify({
    ...(tls && { https: tls }),
    logger: { level: logLevel, stream: process.stderr },
    logController: new LogController({ disableRequestLogging: true }),
    bodyLimit: maxBodyBytes,
    requestTimeout: UPLOAD_MS,
  });
  // Handlers check their input with zod, so the routes' schemas serve only the description.
  app.setValidatorCompiler(() => () => true);
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));

  app.addHook('onRequest', (_request, reply, done) => {
    reply.header('x-content-type-options', 'nosniff').header('cache-control', 'no-store');
    done();
  });
  app.addHook('onResponse', ({ method, url, ip, log }, { statusCode: status, elapsedTime }, done) => {
    // An open page and a scraper ask all the time.
    const level = method === 'GET' && status < 400 ? 'debug' : 'info';
    log[level]({ method, path: url.split('?')[0], status, ms: Math.round(elapsedTime), ip }, 'request');
    done();
  });
  app.setNotFoundHandler(() => {
    throw new Refusal(404, 'there is no such route: /openapi.json lists them');
  });
  app.setErrorHandler((thrown: FastifyError, request, reply) => {
    const error = thrown.code === 'FST_ERR_CTP_BODY_TOO_LARGE' ? bodyTooLarge(maxBodyBytes) : thrown;
    const status = statusOf(error);
    if (status === 401) reply.header('www-authenticate', 'Bearer');
    if (status === 429 || status === 503) reply.header('retry-after', '1');
    if (status >= 500 && status !== 503) request.log.error({ err: error }, 'request failed');
    return reply.code(status).send({ error: OWN_FAULTS[status] ?? error.message });
  });

  await app.register(swagger, {
    openapi: {
      info: { title: 'dscip', description: 'A job queue for mixed-integer models', version: API_VERSION },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
  });
  return app;
}

export function requireToken(app: FastifyInstance, token: string): void {
  const digest = (bytes: Buffer): Buffer => createHash('sha256').update(bytes).digest();
  const expected = digest(Buffer.from(token));
  app.addHook('onRequest', (request, _reply, done) => {
    if (request.routeOptions.config.public) return done();
    const given = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (given === undefined) throw new Refusal(401, 'this needs the header "Authorization: Bearer TOKEN"');
    if (!timingSafeEqual(digest(Buffer.from(given, 'latin1')), expected)) throw new Refusal(401, 'the token is wrong');
    done();
  });
}

function statusOf(error: Error & { statusCode?: number }): number {
  if (error instanceof TooLargeError) return 413;
  if (error instanceof InputError) return 400;
  if (isDiskFull(error)) return 507;
  return error.statusCode ?? 500;
}
