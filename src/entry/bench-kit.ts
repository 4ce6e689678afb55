// The internals that the scripts in bench/ use. Not a part of the package's interface.
export { solveDirectly } from '../engines/addon/direct.js';
export { median } from '../apps/bench/statistics.js';
export { figure, formatTable } from '../apps/bench/table.js';
