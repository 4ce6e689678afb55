import { decode } from './decode.js';
import { decompress } from './decompress.js';
import { readBytes } from './files.js';
import { Findings } from './findings.js';
import { MAX_TEXT_BYTES } from './limits.js';

/** A text file that is not a model, in any encoding and possibly compressed, with LF line ends. */
export async function readText(path: string): Promise<string> {
  const { content } = await decompress(await readBytes(path, MAX_TEXT_BYTES), path, MAX_TEXT_BYTES);
  return decode(content, new Findings(path)).toString();
}
