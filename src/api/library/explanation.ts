import type { ConflictFound, LinearForm } from '../../core/messages/inquiry.js';

type Rename = (variable: string) => string;

function linearText({ variables, coefficients, lower, upper }: LinearForm, rename: Rename): string {
  const terms = variables.map((variable, at) => {
    const size = Math.abs(coefficients[at]!);
    const sign = coefficients[at]! < 0 ? (at === 0 ? '-' : '- ') : at === 0 ? '' : '+ ';
    return `${sign}${size === 1 ? '' : `${size} `}${rename(variable)}`;
  });
  const sum = terms.join(' ') || '0';
  if (lower === upper) return `${sum} = ${lower}`;
  if (upper === Infinity) return `${sum} >= ${lower}`;
  return lower === -Infinity ? `${sum} <= ${upper}` : `${lower} <= ${sum} <= ${upper}`;
}

/** SCIP writes `[kind] <name>: +2<x>[C] <= 1`. */
function scipText(text: string, rename: Rename): string {
  const [, kind, body = text] = /^\s*\[(\w+)\] <.*?>: (.*)$/s.exec(text) ?? [];
  const plain = body.replace(/(\d?)<([^<>\s=][^<>\s]*)>(?:\[[A-Z]\])?/g, (_, digit: string, variable: string) =>
    [digit, rename(variable)].join(digit && ' '),
  );
  return `${kind === undefined || kind.endsWith('linear') ? '' : `${kind} `}${plain.trim()}`;
}

const INDICATOR = /^\s*\[indicator\] <\S*>: (<\S+> = [01]) -> <(indslack_\S+)> = 0/;
const SLACK_TERM = / ?[+-]<(indslack_\S+)>(?:\[[A-Z]\])?/;

/** SCIP has an indicator constraint as a row with a slack variable, and a condition under which that slack is 0. */
function joinIndicators(constraints: ConflictFound['constraints']): ConflictFound['constraints'] {
  const conditions = new Map<string | undefined, string | undefined>();
  const rows = constraints.filter(({ form }) => {
    const match = typeof form === 'string' ? INDICATOR.exec(form) : null;
    if (match !== null) conditions.set(match[2], match[1]);
    return match === null;
  });
  return rows.map(({ name, form }) => {
    if (typeof form !== 'string') return { name, form };
    const condition = conditions.get(SLACK_TERM.exec(form)?.[1]);
    return { name, form: condition === undefined ? form : `${form.replace(SLACK_TERM, '')} if ${condition}` };
  });
}

/** One line for each constraint and bound. The names of the constraints and the bounds are the user's already. */
export function explanationOf(
  { constraints, bounds }: Pick<ConflictFound, 'constraints' | 'bounds'>,
  rename: Rename,
): string[] {
  return [
    ...joinIndicators(constraints).map(({ name, form }) =>
      form === null ? name : `${name}: ${typeof form === 'string' ? scipText(form, rename) : linearText(form, rename)}`,
    ),
    ...bounds.map(({ variable, side, value }) => `${variable} ${side === 'lower' ? '>=' : '<='} ${value}`),
  ];
}
