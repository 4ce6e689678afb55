// Prints a log as other MIP solvers do, and stops after a number of nodes.
import { fileURLToPath } from 'node:url';
import { solve } from 'dscip';

const path = process.argv[2] ?? fileURLToPath(new URL('warehouses.lp', import.meta.url));
await solve(path, { nodeLimit: 1000, onLog: console.log });
