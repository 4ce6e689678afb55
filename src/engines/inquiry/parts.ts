// A model as the parts that a conflict is made of. Integrality is no part: it always holds.
import type { ConflictFound, ConflictingConstraint } from '../../core/messages/inquiry.js';
import type { Columns, Outline, Rows } from '../addon/types.js';
import type { OriginalModel } from '../scip/original-model.js';
import { otherKind } from './linear.js';

/** SCIP's reader makes up to four constraints of one indicator constraint, and puts these before its name. */
const INDICATOR_PIECE = /^(?:indlin_)?ind(?:lhs|rhs)?_/;
/** SCIP's own for feasibility. */
const TOLERANCE = 1e-6;
/** A longer conflict comes with names alone. */
const MOST_DESCRIBED = 1000;

export interface ConstraintPart {
  /** Places in the outline. */
  constraints: number[];
}

export interface BoundPart {
  variable: number;
  side: 'lower' | 'upper';
}

type Bounds = Pick<Columns, 'lower' | 'upper'>;
export type Part = ConstraintPart | BoundPart;

export const isBound = (part: Part): part is BoundPart => 'side' in part;
export const constraintsOf = (parts: Part[]): number[] =>
  parts.flatMap((part) => (isBound(part) ? [] : part.constraints));

export class ModelParts {
  readonly outline: Outline;
  readonly columns: Columns;
  /** Null unless every constraint is linear. */
  readonly rows: Rows | null;
  readonly all: Part[];
  /** The bounds that hold even without their parts: an indicator's variable, for one, must stay binary. */
  private readonly inherent: Bounds;
  private readonly names: string[];

  constructor({ solver, columns }: OriginalModel) {
    this.outline = solver.outline();
    this.columns = columns;
    this.names = solver.names();
    this.rows = otherKind(this.outline) === undefined ? solver.rows() : null;
    this.inherent = { lower: columns.lower.map(() => -Infinity), upper: columns.upper.map(() => Infinity) };
    if (this.rows === null) this.findInherentBounds();
    const bounds = this.names.flatMap((_, variable) =>
      (['lower', 'upper'] as const)
        .filter((side) => columns[side][variable] !== this.inherent[side][variable])
        .map((side) => ({ variable, side })),
    );
    this.all = [...this.groupConstraints(), ...bounds];
  }

  variablesOf(constraint: number): Int32Array {
    return this.outline.columns.subarray(this.outline.starts[constraint], this.outline.starts[constraint + 1]);
  }

  isBinary(variable: number): boolean {
    const { integer, lower, upper } = this.columns;
    return integer[variable] === 1 && lower[variable]! >= 0 && upper[variable]! <= 1;
  }

  /** Whether these bounds alone leave some variable without a value. */
  hasEmptyRange({ lower, upper }: Bounds): boolean {
    return lower.some((least, variable) => {
      const first = this.columns.integer[variable] ? Math.ceil(least - TOLERANCE) : least;
      return first > upper[variable]! + TOLERANCE;
    });
  }

  /** The bounds of all variables when only these parts hold. */
  boundsUnder(parts: Part[]): Bounds {
    const bounds = { lower: this.inherent.lower.slice(), upper: this.inherent.upper.slice() };
    for (const { variable, side } of parts.filter(isBound)) bounds[side][variable] = this.columns[side][variable]!;
    return bounds;
  }

  /** Whether `bounds` lack one that the model gives to an integer variable of these constraints. */
  freesInteger(bounds: Bounds, constraints: number[]): boolean {
    const { integer, lower, upper } = this.columns;
    const isFreed = (at: number): boolean =>
      integer[at] === 1 && (bounds.lower[at] !== lower[at] || bounds.upper[at] !== upper[at]);
    return constraints.some((constraint) => this.variablesOf(constraint).some(isFreed));
  }

  /** `print` gives SCIP's text for a constraint. */
  describe(parts: Part[], minimal: boolean, print: ((constraint: number) => string) | null): ConflictFound {
    const constraints = constraintsOf(parts);
    const formOf = (constraint: number): ConflictingConstraint['form'] => {
      if (constraints.length > MOST_DESCRIBED) return null;
      if (this.rows === null) return print?.(constraint) ?? null;
      const { starts, columns, values, lower, upper } = this.rows;
      const range = [starts[constraint], starts[constraint + 1]] as const;
      const variables = Array.from(columns.subarray(...range), (variable) => this.names[variable]!);
      return { variables, coefficients: values.slice(...range), lower: lower[constraint]!, upper: upper[constraint]! };
    };
    return {
      type: 'conflict',
      constraints: constraints.map((at) => ({ name: this.outline.names[at]!, form: formOf(at) })),
      bounds: parts.filter(isBound).map(({ variable, side }) => ({
        variable: this.names[variable]!,
        side,
        value: this.columns[side][variable]!,
      })),
      minimal,
    };
  }

  private isSlack(variable: number): boolean {
    return this.names[variable]!.startsWith('indslack_');
  }

  private findInherentBounds(): void {
    this.outline.kinds.forEach((kind, constraint) => {
      if (['linear', 'nonlinear', 'SOS1', 'SOS2', 'bounddisjunction'].includes(kind)) return;
      for (const variable of this.variablesOf(constraint)) {
        if (this.isSlack(variable)) this.inherent.lower[variable] = this.columns.lower[variable]!;
      }
      // The other variables of an indicator constraint follow its condition, and may be of any kind.
      const variables = this.variablesOf(constraint).subarray(0, kind === 'indicator' ? 1 : undefined);
      for (const variable of variables.filter((each) => this.isBinary(each))) {
        this.inherent.lower[variable] = 0;
        this.inherent.upper[variable] = 1;
      }
    });
  }

  /** The pieces of an indicator constraint stand and fall together. */
  private groupConstraints(): ConstraintPart[] {
    const groups = new Map<string | number, number[]>();
    this.outline.names.forEach((name, constraint) => {
      const isPiece = this.rows === null && this.variablesOf(constraint).some((variable) => this.isSlack(variable));
      const key = isPiece ? name.replace(INDICATOR_PIECE, '') : constraint;
      groups.set(key, [...(groups.get(key) ?? []), constraint]);
    });
    return [...groups.values()].map((constraints) => ({ constraints }));
  }
}
