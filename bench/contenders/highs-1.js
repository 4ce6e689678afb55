// Native HiGHS on one thread.
export { command, probe } from './highs.js';

export const oneThread = true;
