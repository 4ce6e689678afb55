import { InputError } from '../../core/errors.js';

/** A fault at a known line of a file. */
export class LineError extends InputError {
  constructor(
    file: string,
    readonly line: number,
    cause: string,
  ) {
    super(`${file}, line ${line}: ${cause}`);
  }
}

/** A piece of the user's file, short and free of control characters, for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
}

/** The warnings about one file. Each kind is told once, so that a million alike do not bury the rest. */
export class Findings {
  private readonly kinds = new Map<string, { first: string; count: number }>();

  /** Whether dscip 0.1 read these bytes as another model, so that its checkpoints must not pass for this one's. */
  revised = false;

  constructor(readonly file: string) {}

  error(line: number | null, cause: string): InputError {
    return line === null ? new InputError(`${this.file}: ${cause}`) : new LineError(this.file, line, cause);
  }

  warn(kind: string, line: number | null, text: string): void {
    const known = this.kinds.get(kind);
    if (known) known.count++;
    else this.kinds.set(kind, { first: `${this.file}${line === null ? '' : `, line ${line}`}: ${text}`, count: 1 });
  }

  /** Takes over what one attempt at reading the file found. */
  adopt(other: Findings): void {
    for (const [kind, warning] of other.kinds) this.kinds.set(kind, warning);
    this.revised ||= other.revised;
  }

  get warnings(): string[] {
    return Array.from(this.kinds.values(), ({ first, count }) =>
      count === 1 ? first : `${first} (and ${count - 1} more like it)`,
    );
  }
}
