export type { Constraint } from './constraint.js';
export { Model } from './model.js';
export type {
  BulkVariableOptions,
  ConstraintOptions,
  Expression,
  SparseRows,
  Term,
  VariableOptions,
  VariableType,
} from './types.js';
export type { Variable } from './variable.js';
