import { Findings, quote } from '../findings.js';
import type { NameMapping, PreparedModel } from '../types.js';
import { readNlHeader } from './header.js';

/** What naming needs of the file. */
export interface NlFacts {
  header: Uint8Array;
  /** By the variable's index. */
  initialValues: Map<number, number>;
}

/** SCIP never sees a `.col` or `.row` file, so it names variables x0, b1, i2 and constraints nlc0, lc1 and so on. */
export function nlNames(
  { header, initialValues }: NlFacts,
  file: string,
  columns?: string[],
  rows?: string[],
): NameMapping & Pick<PreparedModel, 'initialValues'> {
  const findings = new Findings(file);
  const { variables, constraints, letterOf } = readNlHeader(header, findings);
  if (columns && columns.length !== variables) {
    throw findings.error(null, `its .col file has ${columns.length} names for ${variables} variables`);
  }
  // The names of logical constraints and objectives follow those of the constraints.
  if (rows && rows.length < constraints) {
    throw findings.error(null, `its .row file has ${rows.length} names for ${constraints} constraints`);
  }
  const places = new Map<string, number>();
  columns?.forEach((name, variable) => {
    if (places.has(name)) throw findings.error(null, `line ${variable + 1} of its .col file repeats ${quote(name)}`);
    places.set(name, variable);
  });
  const nameOf = (variable: number): string => columns?.[variable] ?? `${letterOf(variable)}${variable}`;
  return {
    initialValues: Object.fromEntries(Array.from(initialValues, ([variable, value]) => [nameOf(variable), value])),
    userName: (name) => (/^[xbi]\d+$/.test(name) ? (columns?.[Number(name.slice(1))] ?? name) : undefined),
    constraintName(name) {
      // A restated constraint has parts, such as lc1_7.
      const [, whole, row] = /^(n?lc(\d+))(?:_|$)/.exec(name) ?? [];
      return whole && (rows?.[Number(row)] ?? whole);
    },
    solverName(name) {
      const variable = places.get(name);
      if (variable !== undefined) return `${letterOf(variable)}${variable}`;
      // A name that the .col file lacks must not hit one of SCIP's by chance.
      return columns && /^[xbi]\d+$/.test(name) ? `${name} ` : name;
    },
  };
}
