/** How a value is written in a flag, a query or an option of the AMPL protocol. */
export interface Spelling<Value> {
  /** `repeated` may be given several times. */
  type: 'number' | 'boolean' | 'word' | 'repeated';
  /** What the text must be, for messages. */
  expected: string;
  /** Takes one text for each time that the option was given, and gives undefined for what it cannot read. */
  parse(texts: string[]): Value | undefined;
}

const TRUE = ['true', '1', 'yes', 'on', 'y', 'enabled'];
const FALSE = ['false', '0', 'no', 'off', 'n', 'disabled'];

export const NUMBER_TEXT = {
  type: 'number',
  expected: 'a number',
  parse(texts) {
    const text = texts.at(-1) ?? '';
    return text.trim() === '' || Number.isNaN(Number(text)) ? undefined : Number(text);
  },
} as const satisfies Spelling<number>;

export const BOOLEAN_TEXT = {
  type: 'boolean',
  expected: 'true or false',
  parse(texts) {
    const text = texts.at(-1)?.toLowerCase() ?? '';
    return TRUE.includes(text) ? true : FALSE.includes(text) ? false : undefined;
  },
} as const satisfies Spelling<boolean>;

export const WORD_TEXT = {
  type: 'word',
  expected: 'one value',
  parse: (texts) => (texts.length === 1 ? texts[0] : undefined),
} as const satisfies Spelling<string>;

export const ASSIGNMENTS_TEXT = {
  type: 'repeated',
  expected: 'NAME=VALUE',
  parse(texts) {
    const matches = texts.map((text) => /^([^=]+)=(.*)$/s.exec(text.trim()));
    if (!matches.every((match) => match !== null)) return undefined;
    return Object.fromEntries(matches.map(([, name, value]) => [name!.trim(), value!.trim()]));
  },
} as const satisfies Spelling<Record<string, string>>;

/** Names with commas between them. A comma inside a pair of brackets belongs to a name, as in x[1,2]. */
export function splitNames(list: string): string[] {
  const commas: number[] = [];
  /** For each bracket that is still open, how many commas came before it. */
  const open: number[] = [];
  for (let at = 0; at < list.length; at++) {
    const character = list[at]!;
    if (character === ',') commas.push(at);
    else if ('[({'.includes(character)) open.push(commas.length);
    else if ('])}'.includes(character)) commas.length = open.pop() ?? commas.length;
  }
  return [-1, ...commas].map((comma, index) => list.slice(comma + 1, commas[index]).trim());
}
