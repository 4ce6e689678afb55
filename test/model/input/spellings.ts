/** Writers of linear models that share no code with the product's, and choose at random among the legal spellings. */
import type { Plan } from './random-models.js';

export type Pick = <T>(...choices: T[]) => T;

function number(value: number, pick: Pick): string {
  if (!Number.isFinite(value)) return `${value < 0 ? '-' : ''}${pick('1e30', 'inf', 'Infinity')}`;
  return pick(String(value), value.toFixed(2), value.toExponential(3).toUpperCase(), `${value * 10}e-1`);
}

export function spellLp(plan: Plan, pick: Pick): string {
  const gap = (): string => pick(' ', '  ', '\t', '\n  ', ' \\ note\n  ');
  const sum = (values: number[]): string =>
    values
      .map((value, k) => `${value < 0 ? '-' : '+'}${pick('', ' ')}${number(Math.abs(value), pick)} ${names[k]}`)
      .reduce((text, term) => text + gap() + term);
  const names = plan.variables.map(({ name }) => name);
  const atMost = (): string => pick('<=', '<', '=<');
  const lines = [
    plan.maximize ? pick('Maximize', 'MAXIMISE', 'max', 'Maximum') : pick('Minimize', 'minimise', 'MIN'),
    ` ${pick('', 'cost: ')}${sum(plan.variables.map(({ cost }) => cost))} + ${number(plan.offset, pick)}`,
    pick('Subject To', 'such that', 'st', 'S.T.'),
  ];
  plan.rows.forEach(({ coefficients, lower, upper }, row) => {
    const start = (): string => ` ${pick('', `r${row}: `, `r[${row}] : `)}`;
    const [low, high] = [number(lower, pick), number(upper, pick)];
    if (lower === upper) lines.push(`${start()}${sum(coefficients)}${gap()}= ${low}`);
    else if (pick(true, false)) lines.push(`${start()}${low} ${atMost()} ${sum(coefficients)} ${atMost()} ${high}`);
    else lines.push(`${start()}${sum(coefficients)} >= ${low}`, `${start()}${sum(coefficients)}${gap()}<= ${high}`);
  });
  const bounds = plan.variables.map(({ name, lower, upper }) =>
    pick(
      ` ${lower} <= ${name} <= ${upper}`,
      ` ${name} >= ${lower}\n ${upper} >= ${name}`,
      ` ${upper}>${name}>${lower}`,
    ),
  );
  const sections = [
    [pick('Bounds', 'BOUND'), ...bounds],
    [pick('General', 'generals', 'GEN', 'Integers'), ` ${names.join(pick(' ', '\n '))}`],
  ];
  return [...lines, ...pick(sections, sections.toReversed()).flat(), pick('End', 'END\n')].join('\n');
}

export function spellMps(plan: Plan, pick: Pick, fixed: boolean): string {
  const WIDTHS = [3, 10, 10, 15, 10, 12];
  const line = (...fields: string[]): string =>
    ` ${fixed ? fields.map((field, k) => field.padEnd(WIDTHS[k]!)).join('') : fields.join(pick(' ', '\t', '    '))}`;
  const pairs = (name: string, entries: [string, number][]): string[] => {
    const fields = entries.map(([row, value]) => [row, number(value, pick)]);
    const lines = [];
    while (fields.length > 0) lines.push(line('', name, ...fields.splice(0, pick(1, 2)).flat()));
    return lines;
  };
  const rows = plan.rows.map(({ lower, upper }, k) => {
    const name = fixed ? `row ${k}` : `row${k}`;
    const width = upper - lower;
    if (width === Infinity)
      return { name, type: lower > -Infinity ? 'G' : 'L', side: lower > -Infinity ? lower : upper };
    const forms = [
      { type: 'G', side: lower, range: pick(width, -width) },
      { type: 'L', side: upper, range: pick(width, -width) },
      { type: 'E', side: lower, range: width },
      { type: 'E', side: upper, range: -width },
    ];
    return { name, ...pick(...forms) };
  });
  const sense = plan.maximize ? 'Maximize' : 'Minimize';
  const marked = pick(true, false);
  return [
    pick(`*SENSE:${sense}\nNAME m`, `OBJSENSE\n ${sense}\nNAME`, `NAME m\nOBJSENSE ${sense.slice(0, 3).toUpperCase()}`),
    'ROWS',
    line('N', 'cost'),
    ...rows.map(({ type, name }) => line(type, name)),
    'COLUMNS',
    marked ? line('', 'M', "'MARKER'", '', "'INTORG'") : pick('', '* no markers'),
    ...plan.variables.flatMap(({ name, cost }, k) =>
      pairs(name, [
        ['cost', cost],
        ...rows.map((row, r): [string, number] => [row.name, plan.rows[r]!.coefficients[k]!]),
      ]),
    ),
    'RHS',
    ...pairs(pick('RHS', ''), [
      ...rows.map(({ name, side }): [string, number] => [name, side]),
      ['cost', -plan.offset],
    ]),
    'RANGES',
    ...rows.flatMap((row) => ('range' in row ? pairs('RNG', [[row.name, row.range]]) : [])),
    'BOUNDS',
    ...plan.variables.flatMap(({ name, lower, upper }) => {
      const both = [line('LO', 'BND', name, `${lower}`), line(marked ? 'UP' : 'UI', 'BND', name, `${upper}`)];
      const binary = lower === 0 && upper === 1;
      return pick(both, both.toReversed(), ...(binary ? [[line('BV', 'BND', name)], both.slice(1)] : []));
    }),
    'ENDATA',
  ].join('\n');
}
