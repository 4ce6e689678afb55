import { parentPort, workerData } from 'node:worker_threads';
import { loadAddon } from '../addon/addon.js';
import { Worker } from '../worker/worker.js';

if (parentPort === null) throw new Error('this file is the start of a worker thread');
new Worker(loadAddon(), workerData as number, parentPort);
parentPort.postMessage('ready');
