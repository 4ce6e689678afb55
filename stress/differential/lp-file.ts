import { type Model, nameOf, type Product, type Row, type Term } from './model.js';

const signed = (value: number): string => `${value < 0 ? '-' : '+'}${Math.abs(value)}`.replace('Infinity', 'inf');

const linear = (terms: Term[]): string => terms.map(([at, weight]) => `${signed(weight)} ${nameOf(at)}`).join(' ');

const bracket = (products: Product[], factor: number): string =>
  `+ [ ${products.map(([a, b, weight]) => `${signed(factor * weight)} ${nameOf(a)} * ${nameOf(b)}`).join(' ')} ]`;

function sides({ terms, products, lower, upper, when }: Row): string[] {
  const condition = when ? `${nameOf(when[0])} = ${when[1]} -> ` : '';
  const left = condition + linear(terms) + (products ? ` ${bracket(products, 1)}` : '');
  if (lower === upper) return [`${left} = ${lower}`];
  return [...(lower > -Infinity ? [`${left} >= ${lower}`] : []), ...(upper < Infinity ? [`${left} <= ${upper}`] : [])];
}

const section = (title: string, lines: string[]): string[] =>
  lines.length === 0 ? [] : [title, ...lines.map((line) => ` ${line}`)];

/** Written here and not by the model builder, so that the same text goes to every build and to the peers. */
export function toLp({ sense, offset, variables, products, rows, sets }: Model): string {
  const costs = linear(variables.map(({ cost }, at) => [at, sense * cost]));
  const squares = products.length === 0 ? '' : ` ${bracket(products, 2 * sense)} / 2`;
  const namesWith = (flag: 'integer' | 'semi'): string[] =>
    variables.flatMap((variable, at) => (variable[flag] ? [nameOf(at)] : []));
  const constraints = rows.flatMap(sides).map((side, at) => `c${at}: ${side}`);
  const bounds = variables.map(({ lower, upper }, at) => `${signed(lower)} <= ${nameOf(at)} <= ${signed(upper)}`);
  const ordered = sets.map(
    ({ type, members }, at) => `s${at}: S${type}:: ${members.map((one, k) => `${nameOf(one)}:${k + 1}`).join(' ')}`,
  );
  return [
    ...section(sense === 1 ? 'Minimize' : 'Maximize', [`obj: ${costs}${squares} ${signed(sense * offset)}`]),
    ...section('Subject To', constraints),
    ...section('Bounds', bounds),
    ...section('General', namesWith('integer')),
    ...section('Semi-Continuous', namesWith('semi')),
    ...section('SOS', ordered),
    'End\n',
  ].join('\n');
}
