import type { Sense } from '../../../core/messages/work.js';
import { OBJECTIVE } from '../../builder/problem.js';
import { head } from '../decode.js';
import { Draft } from '../draft.js';
import { Findings, LineError, quote } from '../findings.js';
import { namesSuitSolver } from '../solver-text.js';
import { MpsBounds } from './bounds.js';
import { MpsExtensions } from './extensions.js';
import { MpsGenerals } from './general.js';
import { MpsLines } from './lines.js';
import { MpsMatrix } from './matrix.js';

const BEFORE_COLUMNS = ['ROWS', 'LAZYCONS', 'USERCUTS'] as const;
const AFTER_COLUMNS = [
  'RHS',
  'RANGES',
  'BOUNDS',
  'SOS',
  'QUADOBJ',
  'QMATRIX',
  'QSECTION',
  'QCMATRIX',
  'INDICATORS',
  'GENCONS',
  'PWLOBJ',
  'PWLNAM',
  'PWLCON',
] as const;
const SECTIONS = ['NAME', 'OBJSENSE', 'OBJNAME', ...BEFORE_COLUMNS, 'COLUMNS', ...AFTER_COLUMNS, 'ENDATA'] as const;
type Section = (typeof SECTIONS)[number];

const HEADINGS = new Map<string, Section>([
  ...SECTIONS.map((section) => [section, section] as const),
  ['OBJSEN', 'OBJSENSE'],
  ['OBJSENS', 'OBJSENSE'],
  ['ENDDATA', 'ENDATA'],
]);

export interface MpsContent {
  draft: Draft;
  /** The lines of COLUMNS, if they were skimmed. The problem then has no costs or entries, since these hold them. */
  columnLines?: Buffer;
}

type Mode = 'skim' | 'free' | 'fixed';

/** Ends a skimming that cannot vouch for the file. */
class NotPlain extends Error {}

/** Skims, failing that reads free layout, and failing that fixed layout, so that one layout holds for the whole file. */
export function readMps(text: Buffer, file: string): MpsContent {
  const read = (mode: Mode): MpsContent => new MpsReader(text, file, mode).read();
  try {
    try {
      return read('skim');
    } catch (error) {
      if (error instanceof NotPlain) return read('free');
      throw error;
    }
  } catch (asFree) {
    if (!(asFree instanceof LineError)) throw asFree;
    try {
      return read('fixed');
    } catch (asFixed) {
      // The layout that got further is the one that the file has.
      throw asFixed instanceof LineError && asFixed.line <= asFree.line ? asFree : asFixed;
    }
  }
}

class MpsReader {
  private readonly lines: MpsLines;
  private readonly draft: Draft;
  private readonly matrix: MpsMatrix;
  private readonly bounds: MpsBounds;
  private readonly extensions: MpsExtensions;
  private readonly generals: MpsGenerals;
  private section: Section | undefined;
  /** How far headings are indented, as in a template string. Unknown before ROWS. */
  private margin = Infinity;
  private sense: Sense | undefined;
  private pastColumns = false;
  private columnLines: Buffer | undefined;

  constructor(
    text: Buffer,
    file: string,
    private readonly mode: Mode,
  ) {
    this.lines = new MpsLines(text);
    this.draft = new Draft(this.lines, new Findings(file), 'mps');
    this.matrix = new MpsMatrix(this.lines, this.draft);
    this.bounds = new MpsBounds(this.lines, this.draft, this.matrix);
    this.extensions = new MpsExtensions(this.lines, this.draft, this.matrix, this.bounds);
    this.generals = new MpsGenerals(this.lines, this.draft, this.matrix, this.extensions);
  }

  read(): MpsContent {
    const { lines, draft, matrix, bounds } = this;
    const { problem, writer } = draft;
    if (writer?.plainConstant) matrix.offsetSign = 1;
    const pulpSense = /^\* ?SENSE: ?(M\w+)/im.exec(head(lines.text));
    if (pulpSense) this.setSense(pulpSense[1]!);

    this.readSections();
    let more = lines.next();
    while (more && matrix.isComment()) more = lines.next();
    if (more) draft.warn('after the end', 'the text after ENDATA is ignored');
    if (matrix.wantedObjective !== undefined && draft.problem.objectiveName === undefined) {
      throw draft.findings.error(null, `OBJNAME names ${quote(matrix.wantedObjective)}, which is not an N row`);
    }
    if (writer?.name === 'GLPK' && this.sense === undefined) {
      draft.findings.warn('sense', null, "GLPK's MPS files do not say whether to maximise, so this one is minimised");
    }
    const negated = writer?.negatesMaximum && this.sense === undefined;
    const changed = negated || bounds.changedColumns || draft.escaped || draft.needsRestating;
    if (this.columnLines && (changed || !namesSuitSolver(problem))) throw new NotPlain();
    problem.sense = this.sense ?? 1;
    if (negated) this.restoreMaximum();
    if (writer?.name === 'lp_solve' && writer.plainConstant && problem.offset !== 0) draft.findings.revised = true;
    this.generals.finish();
    bounds.finish();
    draft.finish();
    return { draft, columnLines: this.columnLines };
  }

  private restoreMaximum(): void {
    const { problem, writer, generals, findings } = this.draft;
    problem.sense = -1;
    problem.costs.forEach((cost, column) => (problem.costs[column] = 0 - cost));
    for (const product of problem.products.get(OBJECTIVE)?.values() ?? []) product.value *= -1;
    for (const { result, numbers } of generals) {
      for (let k = 1; result === OBJECTIVE && k < numbers.length; k += 2) numbers[k]! *= -1;
    }
    // lp_solve gives a maximum's constant the same sign whether or not it negates the costs.
    if (writer?.name !== 'lp_solve') problem.offset = 0 - problem.offset;
    findings.revised = true;
  }

  private readSections(): void {
    const { lines, draft } = this;
    while (this.section !== 'ENDATA') {
      if (!lines.next()) {
        if (this.section === undefined) throw draft.findings.error(null, 'no model in the file');
        throw draft.error(`the file ends early, in ${this.section} and without ENDATA`);
      }
      const heading =
        (lines.count === 1 && this.section !== 'GENCONS') || lines.indent <= this.margin ? this.heading() : undefined;
      if (heading) this.enter(heading);
      else if (this.matrix.isComment()) continue;
      // Data on the last line is likely cut short, and the missing ENDATA is the fault to report.
      else if (lines.at < lines.text.length) this.readData();
    }
  }

  private heading(): Section | undefined {
    const { lines } = this;
    const short = lines.count <= 2 || (lines.indent === 0 && lines.word(1) === '$');
    const heading = short || this.margin === Infinity ? HEADINGS.get(lines.word(0).toUpperCase()) : undefined;
    // The name of the objective may be any word.
    return this.section === 'OBJNAME' && this.matrix.wantedObjective === undefined ? undefined : heading;
  }

  private enter(section: Section): void {
    const { lines, draft, pastColumns } = this;
    if (pastColumns && ['COLUMNS', 'OBJNAME', 'NAME', ...BEFORE_COLUMNS].includes(section)) {
      throw draft.error(`${section} cannot come after COLUMNS`);
    }
    if (!pastColumns && ['ENDATA', ...AFTER_COLUMNS].includes(section))
      throw draft.error(`no COLUMNS before ${section}`);
    this.section = section;
    if (section === 'ROWS' || section === 'COLUMNS') this.margin = lines.indent;
    if (section === 'COLUMNS') {
      this.pastColumns = true;
      if (this.mode === 'skim' && !(this.columnLines = this.matrix.skim())) throw new NotPlain();
    }
    if (section === 'OBJSENSE' && lines.count > 1) this.setSense(lines.word(1));
    if (section === 'OBJNAME' && lines.count > 1) this.matrix.wantedObjective = lines.word(1);
    if (section.startsWith('Q')) this.extensions.startProducts(section);
  }

  private readData(): void {
    const { lines, draft, matrix, section } = this;
    if (section === undefined) {
      throw draft.error(`no model in the file: an MPS file starts with NAME or ROWS, not ${quote(lines.word(0))}`);
    }
    if (section === 'OBJSENSE') return this.setSense(lines.word(0));
    if (section === 'OBJNAME' && matrix.wantedObjective === undefined) {
      matrix.wantedObjective = lines.word(0);
      return;
    }
    if (lines.count === 1 && lines.indent === 0) {
      throw draft.error(`unknown or unsupported section ${quote(lines.word(0))}`);
    }
    if (this.mode === 'fixed') lines.splitByColumns();
    switch (section) {
      case 'COLUMNS':
        if (this.mode === 'skim') throw new NotPlain();
        return matrix.readColumn(this.mode === 'fixed');
      case 'ROWS':
        return matrix.readRow();
      case 'LAZYCONS':
        return matrix.readRow('lazy');
      case 'USERCUTS':
        return matrix.readRow('cut');
      case 'RHS':
      case 'RANGES':
        return matrix.readSides(section);
      case 'BOUNDS':
        return this.bounds.read();
      case 'SOS':
        return this.extensions.readSet();
      case 'QUADOBJ':
      case 'QMATRIX':
      case 'QSECTION':
      case 'QCMATRIX':
        return this.extensions.readProduct();
      case 'INDICATORS':
        return this.extensions.readIndicator();
      case 'GENCONS':
        return this.generals.readConstraint();
      case 'PWLOBJ':
        return this.generals.readCost();
      case 'PWLNAM':
        return this.generals.readCurve();
      case 'PWLCON':
        return this.generals.readPoint();
      default:
        throw draft.error(`expected ROWS, not ${quote(lines.word(0))}`);
    }
  }

  private setSense(word: string): void {
    const match = /^m(in|ax)(?:imi[sz]e|imum)?$/i.exec(word);
    const line = Math.max(this.lines.line, 1);
    if (!match) throw this.draft.findings.error(line, `expected MIN or MAX, not ${quote(word)}`);
    const sense = match[1]!.toLowerCase() === 'in' ? 1 : -1;
    if (this.sense === -sense) throw this.draft.error('the file says both to minimise and to maximise');
    this.sense = sense;
  }
}
