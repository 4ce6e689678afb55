export { TooLargeError } from './limits.js';
export { prepareModel, readAhead } from './prepare.js';
export { readSettings } from './settings-file.js';
export { formatSolution } from './solution-file.js';
export {
  captureModels,
  loadModel,
  readStandardInput,
  type ModelBytes,
  type ModelSource,
  type ModelText,
} from './source.js';
export { readStart } from './start-file.js';
export { readText } from './text-file.js';
export type { PreparedModel } from './types.js';
