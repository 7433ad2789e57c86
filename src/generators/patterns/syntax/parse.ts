import { RegExpParser, visitRegExpAST, type AST } from '@eslint-community/regexpp';
import { rethrowEngineError } from '../../../errors/bugs.js';
import { DeadEnd } from '../../../errors/dead-end.js';
import { BoundedCache, once } from '../../../values/memoize.js';
import { show } from '../../../values/show.js';
import { covers, invert, memberAt, sizeOf, unite, type CharSet } from './char-set.js';
import { LINE_BREAKS, parseClass, WORD_CHARACTERS, type Flags } from './parse-class.js';
import { character, choice, EMPTY, END, look, repeat, sequence, START, type Term } from './term.js';

const DEEPEST_GROUP = 200;
const HIGH_SURROGATES: CharSet = [0xd800, 0xdc00];
const LOW_SURROGATES: CharSet = [0xdc00, 0xe000];

const parsed = once(() => new BoundedCache<string, Term>(1000));

export function parsePattern(pattern: RegExp): Term {
  return parsed().get(`${pattern.flags}/${pattern.source}`, () => {
    try {
      return parse(pattern);
    } catch (error) {
      rethrowEngineError(error);
      const problem = error instanceof RangeError ? `nests over ${DEEPEST_GROUP} groups` : 'cannot be read';
      throw new DeadEnd(
        'LIMIT_EXCEEDED',
        `the pattern ${show(pattern)} ${problem}; simplify it or assign a value`,
        error,
      );
    }
  });
}

function parse(pattern: RegExp): Term {
  const unicode = pattern.flags.includes('v') ? 'v' : pattern.unicode ? 'u' : '';
  const mode = { unicode: unicode === 'u', unicodeSets: unicode === 'v' };
  const tree = new RegExpParser().parsePattern(pattern.source, 0, pattern.source.length, mode);
  const referenced = new Set<AST.CapturingGroup>();
  if (/\\[1-9k]/.test(pattern.source))
    visitRegExpAST(tree, { onBackreferenceEnter: (node) => [node.resolved].flat().forEach((g) => referenced.add(g)) });
  const captured = new Map<AST.CapturingGroup, Term>();
  let depth = 0;

  function alternatives(node: { readonly alternatives: readonly AST.Alternative[] }, flags: Flags): Term {
    if (++depth > DEEPEST_GROUP) throw new RangeError('too deep');
    const options = node.alternatives.map(({ elements }) => {
      const parts = elements.map((each) => element(each, flags));
      return sequence(unicode ? parts : joinSurrogates(parts));
    });
    depth--;
    return choice(options);
  }

  function element(node: AST.Element, flags: Flags): Term {
    switch (node.type) {
      case 'Group':
        return alternatives(node, modified(flags, node.modifiers));
      case 'CapturingGroup': {
        const body = alternatives(node, flags);
        if (!referenced.has(node)) return body;
        captured.set(node, body);
        return { kind: 'capture', body, index: node.start, min: body.min, max: body.max };
      }
      case 'Backreference':
        // A backreference matches the empty text if its group has not closed yet, or if the match can skip that group.
        return sequence(
          [node.resolved].flat().map((group) => {
            const body = captured.get(group);
            if (!body) return EMPTY;
            const min = isAlwaysSet(group, node) ? body.min : 0;
            return { kind: 'backreference', body, index: group.start, min, max: body.max };
          }),
        );
      case 'Quantifier':
        return repeat(element(node.element, flags), node.min, node.max, !node.greedy);
      case 'Assertion':
        if ('alternatives' in node) return look(alternatives(node, flags), node.kind === 'lookbehind', node.negate);
        if (node.kind === 'word') return wordBoundary(node.negate);
        if (flags.multiline) return look(character(invert(LINE_BREAKS)), node.kind === 'start', true);
        return node.kind === 'start' ? START : END;
      default:
        return parseClass(node, flags);
    }
  }

  const { ignoreCase, multiline, dotAll } = pattern;
  const term = alternatives(tree, { ignoreCase, multiline, dotAll, unicode });
  return pattern.sticky ? sequence([START, term]) : term;
}

function modified(flags: Flags, modifiers: AST.Modifiers | null): Flags {
  if (!modifiers) return flags;
  const value = (flag: 'ignoreCase' | 'multiline' | 'dotAll'): boolean =>
    modifiers.add[flag] || (flags[flag] && !modifiers.remove?.[flag]);
  return { ...flags, ignoreCase: value('ignoreCase'), multiline: value('multiline'), dotAll: value('dotAll') };
}

/** Whether no path reaches `reference` without passing through `group`. */
function isAlwaysSet(group: AST.CapturingGroup, reference: AST.Backreference): boolean {
  for (let node: AST.Node = group.parent; ; node = node.parent as AST.Node) {
    if (node.start <= reference.start && reference.end <= node.end) return node.type === 'Alternative';
    if (node.type === 'Quantifier' ? node.min === 0 : 'alternatives' in node && node.alternatives.length > 1)
      return false;
    if (node.type === 'Assertion') return false;
  }
}

function wordBoundary(negated: boolean): Term {
  const word = character(WORD_CHARACTERS);
  return choice([
    sequence([look(word, true, false), look(word, false, !negated)]),
    sequence([look(word, true, true), look(word, false, negated)]),
  ]);
}

/**
 * Merges adjacent high and low surrogates into one character, since a pattern without the `u` flag writes them
 * separately.
 */
function joinSurrogates(parts: readonly Term[]): Term[] {
  const within = (term: Term | undefined, half: CharSet): CharSet | undefined =>
    term?.kind === 'character' && (term.set[0] ?? 0) >= 0xd800 && covers(half, term.set) ? term.set : undefined;
  const joined: Term[] = [];
  for (const part of parts) {
    const lows = within(part, LOW_SURROGATES);
    const highs = lows && within(joined.at(-1), HIGH_SURROGATES);
    if (lows && highs) joined[joined.length - 1] = character(astralSet(highs, lows));
    else joined.push(part);
  }
  return joined;
}

function astralSet(highs: CharSet, lows: CharSet): CharSet {
  let set: CharSet = [];
  for (let index = 0; index < sizeOf(highs); index++) {
    const offset = 0x10000 + (memberAt(highs, index) - 0xd800) * 0x400 - 0xdc00;
    set = unite(
      set,
      lows.map((edge) => edge + offset),
    );
  }
  return set;
}
