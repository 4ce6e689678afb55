import { basename } from 'node:path';
import { checkSize, citiesOf, edgesOf, type Edge, type Instance, type Point } from './instance.js';
import { METRICS, toRadians } from './metrics.js';
import { quote, TsplibText, type Entry } from './tsplib-text.js';

type Geometry = Pick<Instance, 'distance' | 'positions'>;

/** The cells that each matrix form lists, row by row. In a symmetric matrix, a triangle's columns are the other's rows. */
const MATRIX_FORMS = new Map<string, (row: number, column: number) => boolean>([
  ['FULL_MATRIX', () => true],
  ['UPPER_ROW', (row, column) => column > row],
  ['LOWER_COL', (row, column) => column > row],
  ['LOWER_ROW', (row, column) => column < row],
  ['UPPER_COL', (row, column) => column < row],
  ['UPPER_DIAG_ROW', (row, column) => column >= row],
  ['LOWER_DIAG_COL', (row, column) => column >= row],
  ['LOWER_DIAG_ROW', (row, column) => column <= row],
  ['UPPER_DIAG_COL', (row, column) => column <= row],
]);

/** Reads a symmetric problem in TSPLIB's format. `file` is for messages. */
export function parseTsplib(content: string, file: string): Instance {
  const text = new TsplibText(content, file);
  const dimension = text.required('DIMENSION');
  const size = Number(dimension.value);
  checkSize(size, `${text.where(dimension.line)}: DIMENSION`);

  const explicit = text.required('EDGE_WEIGHT_TYPE').value.toUpperCase() === 'EXPLICIT';
  const { distance, positions } = explicit ? fromMatrix(text, size) : fromCoordinates(text, size);
  const display = text.optional('DISPLAY_DATA_SECTION');
  return {
    name: text.optional('NAME')?.value.replace(/\p{Cc}/gu, ' ') || basename(file),
    size,
    distance,
    positions: display ? readCities(text, display, size, 2).map(inPlane) : positions,
    fixedEdges: readFixedEdges(text, size),
  };
}

function fromCoordinates(text: TsplibText, size: number): Geometry {
  const { value, line } = text.required('EDGE_WEIGHT_TYPE');
  const type = value.toUpperCase();
  const metric = METRICS.get(type);
  if (!metric) {
    throw text.error(line, `unknown EDGE_WEIGHT_TYPE ${quote(value)}: use EXPLICIT, ${[...METRICS.keys()].join(', ')}`);
  }
  const weights = text.optional('EDGE_WEIGHT_SECTION');
  if (weights) throw text.error(weights.line, `a matrix needs the EDGE_WEIGHT_TYPE EXPLICIT, not ${type}`);
  const cities = readCities(text, text.required('NODE_COORD_SECTION'), size, metric.dimensions);
  return {
    distance: (i, j) => metric.distance(cities[i - 1]!, cities[j - 1]!),
    positions: type === 'GEO' ? onMap(cities) : cities.map(inPlane),
  };
}

function fromMatrix(text: TsplibText, size: number): Geometry {
  const format = text.required('EDGE_WEIGHT_FORMAT');
  const form = format.value.toUpperCase();
  const lists = MATRIX_FORMS.get(form);
  if (!lists) {
    const known = [...MATRIX_FORMS.keys()].join(', ');
    throw text.error(format.line, `unknown EDGE_WEIGHT_FORMAT ${quote(format.value)}: use ${known}`);
  }
  const section = text.required('EDGE_WEIGHT_SECTION');
  const weights = section.rows.flatMap(({ numbers }) => numbers);
  const cell = (i: number, j: number): number => (i - 1) * size + j - 1;
  const cities = citiesOf({ size });
  const cells = cities.flatMap((i) => cities.filter((j) => lists(i, j)).map((j) => cell(i, j)));
  if (weights.length !== cells.length) {
    throw text.error(section.line, `${form} of ${size} cities needs ${cells.length} numbers, not ${weights.length}`);
  }

  const matrix = new Float64Array(size * size);
  cells.forEach((place, index) => (matrix[place] = weights[index]!));
  const distance = (i: number, j: number): number => matrix[lists(i, j) ? cell(i, j) : cell(j, i)]!;
  const uneven = edgesOf({ size }).find(([i, j]) => distance(i, j) !== distance(j, i));
  if (uneven) throw text.error(section.line, `the matrix is not symmetric between the cities ${uneven.join(' and ')}`);
  const coordinates = text.optional('NODE_COORD_SECTION');
  return { distance, positions: coordinates ? readCities(text, coordinates, size, 2).map(inPlane) : null };
}

/** The coordinates of city `i`, at index `i - 1`. */
function readCities(text: TsplibText, section: Entry, size: number, dimensions: number): number[][] {
  const cities = new Map<number, number[]>();
  for (const { line, numbers } of section.rows) {
    const [city = 0, ...coordinates] = numbers;
    if (coordinates.length !== dimensions) throw text.error(line, `expected a city and ${dimensions} coordinates`);
    checkCity(text, line, city, size);
    if (cities.has(city)) throw text.error(line, `city ${city} is given twice`);
    cities.set(city, coordinates);
  }
  return citiesOf({ size }).map((city) => {
    const coordinates = cities.get(city);
    if (!coordinates) throw text.error(section.line, `city ${city} of ${size} is missing`);
    return coordinates;
  });
}

function readFixedEdges(text: TsplibText, size: number): Edge[] {
  return (text.optional('FIXED_EDGES_SECTION')?.rows ?? []).flatMap(({ line, numbers }): Edge[] => {
    const [i = 0, j = 0] = numbers;
    if (numbers.length === 1 && i === -1) return [];
    if (numbers.length !== 2 || i === j) throw text.error(line, 'expected two different cities');
    for (const city of numbers) checkCity(text, line, city, size);
    return [[Math.max(i, j), Math.min(i, j)]];
  });
}

function checkCity(text: TsplibText, line: number, city: number, size: number): void {
  if (Number.isInteger(city) && city >= 1 && city <= size) return;
  throw text.error(line, `there is no city ${city}: DIMENSION numbers them from 1 to ${size}`);
}

function inPlane([x = 0, y = 0]: number[]): Point {
  return [x, y];
}

/** North up, and true to scale at the middle latitude. */
function onMap(cities: number[][]): Point[] {
  const points = cities.map((city) => inPlane(city.map(toRadians)));
  const latitudes = points.map(([latitude]) => latitude);
  const squeeze = Math.cos((Math.min(...latitudes) + Math.max(...latitudes)) / 2);
  return points.map(([latitude, longitude]) => [squeeze * longitude, latitude]);
}
