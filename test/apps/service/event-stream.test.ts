import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import type { JobDetails } from '../../../src/api/client/protocol.js';
import { eventWriter } from '../../../src/apps/service/event-stream.js';

test('a reader that falls behind gets the newest incumbent and the end, and nothing piles up', async () => {
  const stream = new PassThrough({ highWaterMark: 100 });
  const write = eventWriter(stream);
  for (let i = 1; i <= 1000; i++)
    write({ type: 'incumbent', data: { seconds: i, objective: i, values: { 'a\n\nb': i } } });
  write({ type: 'job', data: { state: 'done' } as JobDetails });
  const events = (await text(stream)).trimEnd().split('\n\n');
  expect(events.length).toBeLessThan(10);
  expect(events.slice(-2)).toEqual([
    'event: incumbent\ndata: {"seconds":1000,"objective":1000,"values":{"a\\n\\nb":1000}}',
    'event: job\ndata: {"state":"done"}',
  ]);
});
