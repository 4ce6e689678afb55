// HiGHS in WebAssembly, from the npm package highs. It has one thread.
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(new URL('solve/highs.js', import.meta.url));

export const oneThread = true;
export const probe = () => [process.execPath, script];
export const command = (request) => [process.execPath, script, JSON.stringify(request)];
