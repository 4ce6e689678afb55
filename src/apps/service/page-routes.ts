import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';
import { PAGE_HTML } from './page/html.js';
import { packagePath } from '../../core/package-path.js';

// ECharts sets style attributes. Scripts are allowed only from the service's own file.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "connect-src 'self'",
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** The page's own files. They hold no data, so they need no token. */
export function addPageRoutes(app: FastifyInstance): void {
  const options = { schema: { hide: true }, config: { public: true } };
  app.get('/', options, (_request, reply) =>
    reply.type('text/html; charset=utf-8').header('content-security-policy', POLICY).send(PAGE_HTML),
  );
  for (const [name, type] of Object.entries({ 'page.js': 'text/javascript', 'page.css': 'text/css' })) {
    app.get(`/${name}`, options, async (_request, reply) =>
      reply.type(`${type}; charset=utf-8`).send(await readFile(packagePath('dist', 'browser', name))),
    );
  }
}
