// The internals that the scripts in bench/ use. Not a part of the package's interface.
export { solveDirectly } from '../addon/direct.js';
export { median } from '../bench/statistics.js';
export { figure, formatTable } from '../bench/table.js';
