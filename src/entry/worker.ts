import { parentPort, workerData } from 'node:worker_threads';
import { loadAddon } from '../engines/addon/addon.js';
import { Worker } from '../engines/worker/worker.js';

if (parentPort === null) throw new Error('this file is the start of a worker thread');
new Worker(loadAddon(), workerData as number, parentPort);
parentPort.postMessage('ready');
