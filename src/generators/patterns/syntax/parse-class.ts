import type { AST } from '@eslint-community/regexpp';
import {
  ASTRAL,
  covers,
  DIGITS,
  EVERY_CHARACTER,
  intersect,
  invert,
  LOWER_CASE,
  single,
  subtract,
  SURROGATES,
  unite,
  UPPER_CASE,
  type CharSet,
} from './char-set.js';
import { character, choice, literal, type Term } from './term.js';
import { scanClass } from './unicode.js';

export interface Flags {
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
  readonly unicode: '' | 'u' | 'v';
}

type ClassNode = AST.Character | AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass;

export const WORD_CHARACTERS: CharSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
export const LINE_BREAKS: CharSet = [0x0a, 0x0b, 0x0d, 0x0e, 0x2028, 0x202a];
const SPACES: CharSet = [
  0x09, 0x0e, 0x20, 0x21, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030, 0x205f, 0x2060,
  0x3000, 0x3001, 0xfeff, 0xff00,
];
const ESCAPES = { digit: DIGITS, space: SPACES, word: WORD_CHARACTERS };
/** One sample for each Unicode property that matches only sequences, such as flags and keycaps. */
const EMOJI_SEQUENCES = [
  '1\ufe0f\u20e3',
  '\u{1f1f3}\u{1f1f4}',
  '\u{1f44d}\u{1f3fd}',
  '\u{1f9d1}\u200d\u{1f680}',
  '\u{1f3f4}\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}',
];

function withOtherCase(set: CharSet): CharSet {
  const lower = intersect(set, UPPER_CASE).map((edge) => edge + 32);
  const upper = intersect(set, LOWER_CASE).map((edge) => edge - 32);
  return unite(set, unite(lower, upper));
}

/**
 * Computes the characters that a class matches, or returns undefined if that needs Unicode's property or case tables.
 */
function plainSet(node: AST.Node, flags: Flags): CharSet | undefined {
  if (node.type === 'Character' || node.type === 'CharacterClassRange') {
    const set = node.type === 'Character' ? single(node.value) : [node.min.value, node.max.value + 1];
    if (!flags.ignoreCase) return set;
    return (set[1] as number) <= 0x80 ? withOtherCase(set) : undefined;
  }
  if (node.type === 'CharacterSet') {
    if (node.kind === 'any') return flags.dotAll ? EVERY_CHARACTER : invert(LINE_BREAKS);
    if (node.kind === 'property') return undefined;
    return node.negate ? invert(ESCAPES[node.kind]) : ESCAPES[node.kind];
  }
  if (node.type !== 'CharacterClass') return undefined;
  let set: CharSet = [];
  for (const element of node.elements) {
    const members = plainSet(element, flags);
    if (!members) return undefined;
    set = unite(set, members);
  }
  return node.negate ? invert(set) : set;
}

/** The texts of other than one character that a class may match under the `v` flag. */
function stringsIn(node: AST.Node): string[] {
  switch (node.type) {
    case 'ClassStringDisjunction':
      return node.alternatives.map(({ elements }) => String.fromCodePoint(...elements.map(({ value }) => value)));
    case 'CharacterSet':
      return node.kind === 'property' && node.strings ? EMOJI_SEQUENCES : [];
    case 'CharacterClass':
      return node.elements.flatMap(stringsIn);
    case 'ExpressionCharacterClass':
      return stringsIn(node.expression);
    case 'ClassIntersection':
    case 'ClassSubtraction':
      return [...stringsIn(node.left), ...stringsIn(node.right)];
    default:
      return [];
  }
}

export function parseClass(node: ClassNode, flags: Flags): Term {
  const nativeFlags = flags.unicode + (flags.ignoreCase ? 'i' : '');
  const source = flags.unicode === 'v' && node.type !== 'Character' ? `[${node.raw}&&\\p{Any}]` : node.raw;
  const set = plainSet(node, flags) ?? scanClass(source, nativeFlags);
  // Without the `u` flag an astral character is two surrogates, which a class such as `.` takes one after the other.
  if (!flags.unicode) return character(covers(set, SURROGATES) ? unite(set, ASTRAL) : subtract(set, ASTRAL));
  const strings = stringsIn(node).filter((text) => new RegExp(`^${node.raw}$`, nativeFlags).test(text));
  return choice([...strings.map(literal), character(set)]);
}
