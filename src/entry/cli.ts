#!/usr/bin/env node
import { warmUp } from '../cli/warm-up.js';

const args = process.argv.slice(2);
warmUp(args);
const { main } = await import('../cli/main.js');
await main(args);
