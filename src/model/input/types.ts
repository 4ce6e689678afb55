import type { ModelData } from '../../core/messages/work.js';

export type NameMapping = Pick<PreparedModel, 'userName' | 'solverName' | 'constraintName'>;

/** A model as the input layer hands it to a job. */
export interface PreparedModel extends ModelData {
  warnings: string[];
  /** Known for built models, LP, MPS and `.nl`. */
  maximize?: boolean;
  /** The guesses in an `.nl` file, by the user's names. */
  initialValues?: Record<string, number>;
  /** The user's name for a variable that SCIP knows as `name`, or undefined for one that dscip or a reader made up. */
  userName(name: string): string | undefined;
  /** The reverse of `userName`. */
  solverName(name: string): string;
  /**
   * The user's name for a constraint that SCIP knows as `name`, or undefined for one that dscip or a reader made up.
   * SCIP splits an indicator constraint into several, which all give the same name.
   */
  constraintName(name: string): string | undefined;
  /** SHA-256, in hex, of the user's own bytes once unpacked, with a mark if dscip 0.1 misread them. A built model has none. */
  sourceDigest?: () => Promise<string>;
}
