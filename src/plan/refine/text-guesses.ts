import { unescaped } from '../../schema/callbacks/code-literals.js';
import { ANY_OBJECT, ANY_STRING, literals, shapeOf } from '../../schema/tree/nodes.js';
import type { Node, StringRules } from '../../schema/tree/tree.js';
import { REFINEMENT } from '../options/search-limits.js';

const MOST_TEXT = 4000;
const QUOTED = /(?<!\w)(["'`])((?:\\.|(?!\1)[^\\\n]){1,60})\1/g;
/** An affix that a message leaves unquoted, as in "must start with sk-". */
const AFFIX = /(?<=\b(?:with|prefix|suffix|contain|include) )[\w@#$+./:-]{0,30}[\w@#$+/:-]/g;
const PATTERN = /(?<![\w)\]/])\/(?![*/])((?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+)\/([imsu]*)/g;

/**
 * Guesses at what a refinement wants, from the texts and patterns that its message or its code spells out. Each guess
 * is only a candidate, which the refinement still judges.
 */
export function guessesFromText(text: string): Node[] {
  const start = text.slice(0, MOST_TEXT);
  const quoted = [...start.matchAll(QUOTED)].map(([, , word]) => unescaped(word ?? ''));
  const words = [...new Set([...quoted, ...(start.match(AFFIX) ?? [])])].slice(0, REFINEMENT.guesses);
  const patterns = [...start.matchAll(PATTERN)]
    .slice(0, REFINEMENT.guesses)
    .flatMap(([, source, flags]) => parsePattern(source, flags));
  const [first = '', ...later] = words;
  return [
    ...(patterns.length > 1 ? [textWith({ patterns })] : []),
    ...patterns.map((pattern) => textWith({ patterns: [pattern] })),
    ...words.flatMap((word) => [textWith({ prefixes: [word] }), textWith({ suffixes: [word] })]),
    ...later.map((word) => textWith({ prefixes: [first], suffixes: [word] })),
    ...(later.length > 0 ? [literals(words)] : []),
    ...words.flatMap((word) => [literals([word]), objectWith([word])]),
    ...(later.length > 0 ? [objectWith(words)] : []),
  ];
}

function parsePattern(source = '', flags = ''): RegExp[] {
  try {
    return [new RegExp(source, flags)];
  } catch {
    // The text between the slashes was not a regular expression, but a division or part of a path.
    return [];
  }
}

function textWith(rules: Partial<StringRules>): Node {
  return shapeOf('string', { string: { ...ANY_STRING, ...rules } });
}

function objectWith(keys: readonly string[]): Node {
  const properties = new Map(keys.map((key) => [key, shapeOf('string')]));
  return shapeOf('object', { object: { ...ANY_OBJECT, properties, required: new Set(keys) } });
}
