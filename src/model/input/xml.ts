import { quote, type Findings } from './findings.js';

const NAME = '[A-Za-z_:][\\w:.-]*';
const ATTRIBUTE = new RegExp(`\\s+(${NAME})\\s*=\\s*(?:"([^"]*)"|'([^']*)')`, 'y');
const OPENING = new RegExp(`<(${NAME})`, 'y');
const OPENING_END = /\s*(\/?)>/y;
const CLOSING = new RegExp(`</(${NAME})\\s*>`, 'y');
/** What holds no element, by how it starts and ends. */
const SKIPPED = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
  ['<!DOCTYPE', '>'],
] as const;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

export interface XmlElement {
  name: string;
  attributes: Map<string, string>;
  line: number;
}

/**
 * Each element of a document as it opens. It refuses all that SCIP's XML parser would, since that prints its complaints
 * to standard error: besides broken XML, that is text anywhere but right after an opening tag.
 */
export function* xmlElements(text: string, findings: Findings): Iterable<XmlElement> {
  const open: string[] = [];
  let [at, line, nextBreak, textAllowed] = [0, 1, text.indexOf('\n'), false];
  const lineHere = (): number => {
    for (; nextBreak >= 0 && nextBreak < at; nextBreak = text.indexOf('\n', nextBreak + 1)) line++;
    return line;
  };
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const broken = (): Error => {
    const rest = text
      .slice(at, at + 40)
      .trim()
      .split('\n')[0]!;
    return findings.error(lineHere(), rest === '' ? 'the file ends early' : `this is not valid XML: ${quote(rest)}`);
  };
  for (take(/\s*/y); at < text.length; take(textAllowed ? /[^<]*/y : /\s*/y)) {
    textAllowed = false;
    const skipped = SKIPPED.find(([start]) => text.startsWith(start, at));
    if (skipped) {
      const end = text.indexOf(skipped[1], at + skipped[0].length);
      if (end < 0) throw broken();
      at = end + skipped[1].length;
    } else if (text.startsWith('</', at)) {
      const name = take(CLOSING)?.[1];
      if (name === undefined) throw broken();
      if (name !== open.pop())
        throw findings.error(lineHere(), `the tag ${quote(`</${name}>`)} closes no open element`);
    } else {
      const element = { line: lineHere(), name: take(OPENING)?.[1] ?? '', attributes: new Map<string, string>() };
      for (let match; (match = take(ATTRIBUTE));) element.attributes.set(match[1]!, unescape(match[2] ?? match[3]!));
      const end = element.name === '' ? null : take(OPENING_END);
      if (!end) throw broken();
      textAllowed = end[1] === '';
      if (textAllowed) open.push(element.name);
      yield element;
    }
  }
  if (open.length > 0) throw findings.error(lineHere(), `the file ends early, inside ${quote(`<${open.at(-1)}>`)}`);
}

function unescape(value: string): string {
  return value.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(\w+));/gi, (all, code?: string, name?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : Object.hasOwn(ENTITIES, name!) ? ENTITIES[name!]! : all,
  );
}
