const STATUS_TEXTS = {
  optimal: 'optimal solution found',
  infeasible: 'infeasible',
  unbounded: 'unbounded',
  'infeasible-or-unbounded': 'infeasible or unbounded',
  cutoff: 'no solution better than the cutoff',
  'time-limit': 'time limit reached',
  'node-limit': 'node limit reached',
  'gap-limit': 'gap limit reached',
  'memory-limit': 'memory limit reached',
  interrupted: 'user interrupt',
};

/** A name that would not read back as it stands. */
const NEEDS_QUOTES = /^(?:$|[#"=<{])|[\p{C}\p{Z}−–≤≥]/u;

interface Outcome {
  status: keyof typeof STATUS_TEXTS;
  objective: number | null;
  values: Record<string, number> | null;
}

/** A result in SCIP's solution format, with every digit. A name that the format cannot hold is written as a JSON string. */
export function formatSolution({ status, objective, values }: Outcome): string {
  const heading = `solution status: ${STATUS_TEXTS[status]}\n`;
  if (!values) return `${heading}no solution available\n`;
  const lines = Object.entries(values).map(([name, value]) => `${spell(name).padEnd(32)} ${value}\n`);
  return `${heading}${objective === null ? '' : `objective value: ${objective}\n`}${lines.join('')}`;
}

function spell(name: string): string {
  if (!NEEDS_QUOTES.test(name)) return name;
  return JSON.stringify(name).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
