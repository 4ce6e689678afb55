/** Writes small .nl files, in text or in binary. */

/** A letter, a whole number, a real number or a name. */
type Token = string | number | { real: number } | { name: string };
export type Line = Token[];
export type Layout = 'text' | 'little-endian' | 'big-endian';

export const real = (value: number): Token => ({ real: value });

export interface NlModel {
  /** Integer variables, each from -2 to 2 unless `bounds` says otherwise. */
  costs: number[];
  bounds?: [number, number][];
  continuous?: boolean;
  objective?: Line[];
  logical?: Line[][];
  /** One nonlinear constraint, which is at most the number. */
  constraint?: [Line[], number];
  /** Defined variables and suffixes. */
  segments?: Line[];
}

export function writeNl(model: NlModel, layout: Layout): { bytes: Buffer } {
  const { costs, bounds, objective = [['n', real(0)]], logical = [], constraint, segments = [] } = model;
  const [count, rows] = [costs.length, constraint ? 1 : 0];
  const header = [
    `${layout === 'text' ? 'g' : 'b'}3 1 1 0`,
    `${count} ${rows} 1 0 0 ${logical.length}`,
    `${rows} 1`,
    '0 0',
    `${count} ${count} ${count}`,
    `0 0 ${layout === 'big-endian' ? 2 : 1} 1`,
    `0 0 ${model.continuous ? 0 : count} 0 0`,
    `0 ${count}`,
    '0 0',
    `${segments.filter(([letter]) => letter === 'V').length} 0 0 0 0\n`,
  ].join('\n ');
  const lines: Line[] = [
    ...segments,
    ...(constraint ? [['C', 0], ...constraint[0], ['r'], ['1', real(constraint[1])]] : []),
    ...logical.flatMap((expression, k) => [['L', k], ...expression]),
    ['O', 0, 0],
    ...objective,
    ['b'],
    ...costs.map((_, k) => ['0', ...(bounds?.[k] ?? [-2, 2]).map(real)]),
    ['G', 0, count],
    ...costs.map((cost, k) => [k, real(cost)]),
  ];
  const body = lines.map((line) =>
    layout === 'text' ? textLine(line) : Buffer.concat(line.map((token) => binary(token, layout))),
  );
  return { bytes: Buffer.concat([Buffer.from(header), ...body]) };
}

function textLine(line: Line): Buffer {
  const words = line.map((token) => (typeof token === 'object' ? Object.values(token)[0] : token));
  return Buffer.from(`${words.join(' ').replace(/^([a-z]) /i, '$1')}\n`);
}

function binary(token: Token, layout: Layout): Buffer {
  if (typeof token === 'string') return Buffer.from(token);
  if (typeof token === 'object' && 'name' in token)
    return Buffer.concat([binary(token.name.length, layout), Buffer.from(token.name)]);
  const bytes = Buffer.from((typeof token === 'number' ? Int32Array.of(token) : Float64Array.of(token.real)).buffer);
  return layout === 'big-endian' ? bytes.reverse() : bytes;
}
