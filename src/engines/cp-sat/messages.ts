// The fields that dscip uses of OR-Tools' cp_model.proto and sat_parameters.proto.
import { PbfReader, PbfWriter } from 'pbf';
import type { IntegerModel } from './integer-model.js';

const MODEL = { variables: 2, constraints: 3, objective: 4, hint: 6 };
const VARIABLE = { domain: 2 };
const CONSTRAINT = { linear: 12 };
const LINEAR = { variables: 1, coefficients: 2, domain: 3 };
const OBJECTIVE = { variables: 1, coefficients: 4 };
const HINT = { variables: 1, values: 2 };
const PARAMETERS = { seed: 31, linearizationLevel: 90, catchSigint: 135, absoluteGap: 159, workers: 206 };
const RESPONSE = { status: 1, solution: 2, bound: 4 };
const STATUSES = ['unknown', 'invalid', 'feasible', 'infeasible', 'optimal'] as const;

export interface Settings {
  seed: number;
  /** Without its LP, CP-SAT only propagates and learns clauses. */
  usesLp: boolean;
}

export interface Response {
  status: (typeof STATUSES)[number];
  /** Empty if there is none. */
  solution: number[];
  bound: number;
}

export function encodeParameters({ seed, usesLp }: Settings): Uint8Array {
  const writer = new PbfWriter();
  writer.writeVarintField(PARAMETERS.workers, 1);
  writer.writeVarintField(PARAMETERS.seed, seed);
  writer.writeVarintField(PARAMETERS.linearizationLevel, Number(usesLp));
  writer.writeDoubleField(PARAMETERS.absoluteGap, 0);
  writer.writeBooleanField(PARAMETERS.catchSigint, false);
  return writer.finish();
}

/** `hint` is where the search should begin. It need not be feasible. */
export function encodeModel({ lower, upper, costs, rows }: IntegerModel, hint: number[] | null): Uint8Array {
  const writer = new PbfWriter();
  const nest = (field: number, write: () => void): void => writer.writeMessage(field, write, null);
  lower.forEach((least, at) =>
    nest(MODEL.variables, () => writer.writePackedVarint(VARIABLE.domain, [least, upper[at]!])),
  );
  for (const row of rows) {
    nest(MODEL.constraints, () =>
      nest(CONSTRAINT.linear, () => {
        writer.writePackedVarint(LINEAR.variables, row.columns);
        writer.writePackedVarint(LINEAR.coefficients, row.coefficients);
        writer.writePackedVarint(LINEAR.domain, [row.lower, row.upper]);
      }),
    );
  }
  nest(MODEL.objective, () => {
    writer.writePackedVarint(OBJECTIVE.variables, costs.columns);
    writer.writePackedVarint(OBJECTIVE.coefficients, costs.coefficients);
  });
  if (hint !== null) {
    nest(MODEL.hint, () => {
      writer.writePackedVarint(HINT.variables, [...hint.keys()]);
      writer.writePackedVarint(HINT.values, hint);
    });
  }
  return writer.finish();
}

export function decodeResponse(bytes: Uint8Array): Response {
  const read = (field: number, response: Response, reader: PbfReader): void => {
    if (field === RESPONSE.status) response.status = STATUSES[reader.readVarint()] ?? 'unknown';
    else if (field === RESPONSE.solution) reader.readPackedVarint(response.solution, true);
    else if (field === RESPONSE.bound) response.bound = reader.readDouble();
  };
  // A field that is 0 is left out.
  return new PbfReader(bytes).readFields(read, { status: 'unknown', solution: [], bound: 0 });
}
