import { compileCheck } from '../../generators/patterns/check.js';
import { isGuess } from '../../schema/tree/guesses.js';
import { ANY_STRING, shapeOf } from '../../schema/tree/nodes.js';
import { stringFault } from '../../schema/check/string-rules.js';
import type { Shape, StringRules } from '../../schema/tree/tree.js';
import { show } from '../../values/show.js';
import { startingFrom, type Mutation } from './mutation.js';
import type { Examples } from '../examples.js';
import { brief } from '../targets/option-names.js';
import { ofSize, sizeBoundsOf } from '../constraints/sizes.js';
import { describesType, ownShape, hasKeyword, wholeShape, type CaseTarget } from '../targets/case-target.js';

type RuleList = 'formats' | 'patterns' | 'negatedPatterns' | 'prefixes' | 'suffixes' | 'infixes';

/** One rule of a string, and the rules to draw from in order to break it alone. */
interface StringConstraint {
  readonly label: string;
  readonly keyword: string;
  readonly broken: Partial<StringRules>;
  readonly others: StringRules;
  readonly start?: Shape;
  /** Texts to try before drawing any, and again as a last resort. */
  readonly variants: (current: string) => string[];
  readonly drawn: readonly StringRules[];
}

const DRAWS = 3;

export function stringMutations(caseTarget: CaseTarget, examples: Examples): Mutation[] {
  const own = describesType(caseTarget, 'string') ? ownShape(caseTarget).string : undefined;
  const whole = wholeShape(caseTarget).string;
  if (!own || !whole) return [];
  const checkWhole = compileCheck(whole);
  return [...lengthConstraints(caseTarget, whole), ...contentConstraints(caseTarget, own, whole)].map((constraint) => ({
    label: constraint.label,
    keyword: constraint.keyword,
    starts: startingFrom(...(constraint.start ? [constraint.start] : []), shapeOf('string')),
    *candidates(current) {
      const broken = { ...ANY_STRING, countsUnits: whole.countsUnits, ...constraint.broken };
      // The check must return exactly false. A text that is too slow to match is skipped, as it would stall the
      // validator under test too.
      const breaks = (text: string): boolean => checkWhole(text) === false && stringFault(broken, text) !== undefined;
      const variants = constraint.variants(current as string).filter(breaks);
      yield* variants.filter((text) => !stringFault(constraint.others, text)).map((value) => ({ value }));
      for (const string of constraint.drawn) {
        for (let draw = 0; draw < DRAWS; draw++) {
          const [value] = examples.sample(caseTarget, shapeOf('string', { string }), draw);
          if (typeof value !== 'string') break;
          if (breaks(value)) yield { value };
        }
      }
      yield* variants.map((value) => ({ value }));
    },
  }));
}

function lengthConstraints(caseTarget: CaseTarget, whole: StringRules): StringConstraint[] {
  return sizeBoundsOf(caseTarget).flatMap(({ type, side, keyword, size }) => {
    const past = side === 'min' ? size - 1 : size + 1;
    if (type !== 'string' || past < 0) return [];
    const others = { ...whole, length: { min: past, max: past } };
    const further = side === 'min' ? { min: 0, max: past } : { min: past, max: 2 * past + 16 };
    return {
      label: `${side === 'min' ? 'below' : 'above'} ${keyword} ${size}`,
      keyword,
      broken: { length: whole.length },
      others,
      start: ofSize('string', size),
      variants: (current) => [...byOneCharacter(current, past), resized(current, past), '!'.repeat(past)],
      drawn: past === 0 ? [] : [others, { ...whole, length: further }],
    };
  });
}

/**
 * The text with one character dropped or doubled. So small a change is unlikely to break the string's other
 * constraints.
 */
function byOneCharacter(text: string, length: number): string[] {
  const characters = [...text];
  const change = length - characters.length;
  const places = Math.abs(change) === 1 ? [0, characters.length - 1, characters.length >> 1] : [];
  return places.map((at) => characters.toSpliced(at, 1, (characters[at] ?? 'x').repeat(1 + change)).join(''));
}

function resized(text: string, length: number): string {
  const characters = [...text.trim()].slice(0, length);
  const padding = characters.at(-1)?.trim() || 'x';
  return (characters.join('') + padding.repeat(length - characters.length)).replace(/\s$/, 'x');
}

function contentConstraints(caseTarget: CaseTarget, own: StringRules, whole: StringRules): StringConstraint[] {
  const constraint = (
    list: RuleList,
    rule: unknown,
    label: string,
    keyword: string,
    opposite?: Partial<StringRules>,
  ): StringConstraint => {
    const others = { ...whole, [list]: (whole[list] as readonly unknown[]).filter((other) => other !== rule) };
    return {
      label,
      keyword,
      broken: { [list]: [rule] },
      others,
      variants: nearMisses,
      drawn: [{ ...others, ...opposite }],
    };
  };
  const affixes = (list: 'prefixes' | 'suffixes' | 'infixes', verb: string): StringConstraint[] =>
    own[list].map((text) => constraint(list, text, `does not ${verb} ${brief(show(text))}`, 'pattern'));
  return [
    ...own.formats
      .filter(({ test }) => test)
      .map((format) => constraint('formats', format, `not a valid ${format.name}`, 'format')),
    ...own.patterns.map((pattern) =>
      constraint(
        'patterns',
        pattern,
        isGuess(pattern) ? 'cannot be converted' : `does not match ${brief(`/${pattern.source}/`)}`,
        'pattern',
        {
          negatedPatterns: [...whole.negatedPatterns, pattern],
        },
      ),
    ),
    ...own.negatedPatterns.map((pattern) =>
      constraint(
        'negatedPatterns',
        pattern,
        `matches ${brief(`/${pattern.source}/`)}`,
        hasKeyword(caseTarget, 'not') ? 'not' : 'pattern',
        {
          patterns: [...whole.patterns, pattern],
        },
      ),
    ),
    ...affixes('prefixes', 'start with'),
    ...affixes('suffixes', 'end with'),
    ...affixes('infixes', 'include'),
  ];
}

/** Near misses of a valid text, which a looser check would let through. */
function nearMisses(current: string): string[] {
  const characters = [...current];
  const changed = (at: number, mark: string): string => characters.toSpliced(at, 1, mark).join('');
  const places = [characters.length - 1, 0, characters.length >> 1];
  return [
    ...['!', ' ', 'x', '0'].flatMap((mark) => places.map((at) => changed(Math.max(0, at), mark))),
    current.replace(/[^\p{L}\d]/gu, 'x'),
    current.toUpperCase(),
    current.toLowerCase(),
    `${current}!`,
    '!'.repeat(characters.length),
    '\\'.repeat(characters.length),
    '!',
    '',
  ];
}
