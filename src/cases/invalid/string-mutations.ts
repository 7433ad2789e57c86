import { compileCheck } from '../../generators/patterns/check.js';
import { isGuess } from '../../schema/tree/guesses.js';
import { ANY_STRING, shapeOf } from '../../schema/tree/nodes.js';
import { stringFault } from '../../schema/check/string-rules.js';
import type { Shape, StringRules } from '../../schema/tree/tree.js';
import { show } from '../../values/show.js';
import { startingFrom, type Mutation } from './mutation.js';
import type { Examples } from '../examples.js';
import { brief } from '../targets/option-names.js';
import { ofSize, sizeBoundsOf } from '../sizes.js';
import { concerns, ownShape, spells, wholeShape, type CaseTarget } from '../targets/case-target.js';

type Demand = 'formats' | 'patterns' | 'negatedPatterns' | 'prefixes' | 'suffixes' | 'infixes';

/** One rule of a string, and the rules to draw from in order to break it alone. */
interface Target {
  readonly label: string;
  readonly keyword: string;
  readonly broken: Partial<StringRules>;
  readonly others: StringRules;
  readonly start?: Shape;
  /** Texts to try before drawing any, and again as a last resort. */
  readonly variants: (held: string) => string[];
  readonly drawn: readonly StringRules[];
}

const DRAWS = 3;

export function stringMutations(caseTarget: CaseTarget, examples: Examples): Mutation[] {
  const own = concerns(caseTarget, 'string') ? ownShape(caseTarget).string : undefined;
  const whole = wholeShape(caseTarget).string;
  if (!own || !whole) return [];
  const checkWhole = compileCheck(whole);
  return [...lengthTargets(caseTarget, whole), ...contentTargets(caseTarget, own, whole)].map((target) => ({
    label: target.label,
    keyword: target.keyword,
    starts: startingFrom(...(target.start ? [target.start] : []), shapeOf('string')),
    *candidates(held) {
      const broken = { ...ANY_STRING, countsUnits: whole.countsUnits, ...target.broken };
      // A text on which a pattern would stall is no case, as it would stall the validator under test too.
      const breaks = (text: string): boolean => checkWhole(text) === false && stringFault(broken, text) !== undefined;
      const variants = target.variants(held as string).filter(breaks);
      yield* variants.filter((text) => !stringFault(target.others, text)).map((value) => ({ value }));
      for (const string of target.drawn) {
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

function lengthTargets(caseTarget: CaseTarget, whole: StringRules): Target[] {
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
      variants: (held) => [...byOneCharacter(held, past), resized(held, past), '!'.repeat(past)],
      drawn: past === 0 ? [] : [others, { ...whole, length: further }],
    };
  });
}

/** The text with one character dropped or doubled, which is likely to keep whatever else is asked of it. */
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

function contentTargets(caseTarget: CaseTarget, own: StringRules, whole: StringRules): Target[] {
  const target = (
    demand: Demand,
    rule: unknown,
    label: string,
    keyword: string,
    opposite?: Partial<StringRules>,
  ): Target => {
    const others = { ...whole, [demand]: (whole[demand] as readonly unknown[]).filter((other) => other !== rule) };
    return {
      label,
      keyword,
      broken: { [demand]: [rule] },
      others,
      variants: spoiled,
      drawn: [{ ...others, ...opposite }],
    };
  };
  const affixes = (demand: 'prefixes' | 'suffixes' | 'infixes', verb: string): Target[] =>
    own[demand].map((text) => target(demand, text, `does not ${verb} ${brief(show(text))}`, 'pattern'));
  return [
    ...own.formats
      .filter(({ test }) => test)
      .map((format) => target('formats', format, `not a valid ${format.name}`, 'format')),
    ...own.patterns.map((pattern) =>
      target(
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
      target(
        'negatedPatterns',
        pattern,
        `matches ${brief(`/${pattern.source}/`)}`,
        spells(caseTarget, 'not') ? 'not' : 'pattern',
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
function spoiled(held: string): string[] {
  const characters = [...held];
  const changed = (at: number, mark: string): string => characters.toSpliced(at, 1, mark).join('');
  const places = [characters.length - 1, 0, characters.length >> 1];
  return [
    ...['!', ' ', 'x', '0'].flatMap((mark) => places.map((at) => changed(Math.max(0, at), mark))),
    held.replace(/[^\p{L}\d]/gu, 'x'),
    held.toUpperCase(),
    held.toLowerCase(),
    `${held}!`,
    '!'.repeat(characters.length),
    '\\'.repeat(characters.length),
    '!',
    '',
  ];
}
