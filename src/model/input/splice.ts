import { joinBytes } from '../builder/text-writer.js';

/** Puts new text around part of a file. It saves copying that part if the file's own memory is free to use. */
export class Splicer {
  /** The file's content, in pieces once its memory is reused. */
  original: Uint8Array[];

  constructor(
    private readonly file: Buffer,
    private readonly reusable: boolean,
  ) {
    this.original = [file];
  }

  surround(before: Uint8Array, part: Uint8Array, after: Uint8Array): Uint8Array {
    const { file } = this;
    const start = part.byteOffset - file.byteOffset;
    const end = start + part.length;
    const fits = part.buffer === file.buffer && before.length <= start && after.length <= file.length - end;
    if (!this.reusable || !fits || !(file.buffer instanceof SharedArrayBuffer)) return joinBytes([before, part, after]);
    this.original = [Buffer.from(file.subarray(0, start)), part, Buffer.from(file.subarray(end))];
    file.set(before, start - before.length);
    file.set(after, end);
    return file.subarray(start - before.length, end + after.length);
  }
}
