import { canonicalName } from '../../generators/formats/names.js';
import { compileCheck, requiredPatterns, withoutHarmlessFormats } from '../../generators/patterns/check.js';
import { has, unite } from '../../generators/patterns/syntax/char-set.js';
import { parsePattern } from '../../generators/patterns/syntax/parse.js';
import { alphabetOf } from '../../generators/patterns/syntax/term.js';
import type { Generate, Random } from '../../generators/random.js';
import { lengthOf } from '../../schema/check/string-rules.js';
import type { Range, StringFormat, StringRules } from '../../schema/tree/tree.js';
import { once } from '../../values/memoize.js';
import { staysReserved } from '../parts/guards.js';
import { drawCorner } from './format-corners.js';
import { drawFragment, drawLookalike, drawMixture, drawWord } from './fragments.js';
import { compileHostileInstant, spelledInstant, WRITABLE } from './instants.js';
import { pickEarly, type DrawHostile, type Lean } from './mood.js';

/** Each is just past a length at which code often cuts text. */
const LONG = [33, 65, 101, 257, 257, 1025, 5000];
const LONGEST = 20_000;
const TRIES = 5;

/** `plain` gives a valid text, from which one with a pattern or a format starts. */
export function compileHostileText(rules: StringRules, plain: Generate<string>, now: number): DrawHostile<string> {
  const { patterns, prefixes, suffixes, infixes, formats, length } = rules;
  const check = compileCheck(rules);
  const isFree = [patterns, prefixes, suffixes, infixes, formats].every((list) => list.length === 0);
  const corners = formats.map((format) => compileCorners(format, now));
  const vary = isFree ? undefined : compileVariation(rules, (text) => check(text) === true);
  const draw: DrawHostile<string> = (random, lean) => {
    if (formats.length > 0) return random.pick(corners)(random, lean);
    return `${prefixes[0] ?? ''}${infixes.join('')}${drawFreeText(rules, random, lean)}${suffixes[0] ?? ''}`;
  };
  return (random, lean) => {
    if (length.min > LONGEST) return undefined;
    // Free text seldom matches a pattern, but where it does it is the more hostile.
    const tries = patterns.length > 0 && formats.length === 0 ? 1 : TRIES;
    for (let count = 0; count < tries; count++) {
      const text = draw(random, lean);
      if (text === undefined) break;
      if (check(text)) return text;
    }
    return vary?.(plain(random), random, lean);
  };
}

function compileCorners({ name: given, options = {} }: StringFormat, now: number): DrawHostile<string> {
  const name = canonicalName(given);
  if (!['date', 'time', 'date-time'].includes(name)) return (random) => drawCorner(name, random);
  const { min, max } = options.span ?? WRITABLE;
  const instant = compileHostileInstant({ min: Math.max(min, WRITABLE.min), max: Math.min(max, WRITABLE.max) }, now);
  return (random, lean) => spelledInstant(instant(random, lean) as number, name, options, random);
}

function drawFreeText(rules: StringRules, random: Random, lean: Lean | undefined): string {
  const { min, max } = rules.length;
  if (!lean && random.chance(0.3)) return resized(drawLookalike(random), rules.length, rules);
  if (lean === 'blank') return (min === 0 && random.chance(0.7) ? '' : ' ').padEnd(min);
  const text = random.chance(0.8) ? drawMixture(random) : drawWord(random);
  const wanted = wantedLength(rules.length, random, lean);
  return resized(text, wanted === undefined ? { min, max } : { min: wanted, max: wanted }, rules);
}

function wantedLength({ min, max }: Range, random: Random, lean: Lean | undefined): number | undefined {
  if (lean && lean !== 'most') return min;
  if (!lean && !random.chance(0.06)) return undefined;
  return max <= LONGEST && lean ? max : Math.max(min, Math.min(max, pickEarly(random, LONG)));
}

/** Repeats or cuts a text to a length, without cutting a character in two. */
export function resized(text: string, { min, max }: Range, rules: Pick<StringRules, 'countsUnits'>): string {
  const length = lengthOf(text, rules);
  if (length >= min && length <= max) return text;
  const wanted = length < min ? min : max;
  const long = length === 0 ? 'a'.repeat(wanted) : text.repeat(Math.ceil(wanted / length));
  if (!rules.countsUnits && length < text.length) return [...long].slice(0, wanted).join('');
  return long.slice(0, wanted).replace(/[\ud800-\udbff]$/, 'a');
}

type Vary = (text: string, random: Random, lean: Lean | undefined) => string;

/** Changes a valid text in small steps, and keeps each step that leaves it valid. */
function compileVariation(rules: StringRules, isValid: (text: string) => boolean): Vary {
  const alphabet = once(() =>
    requiredPatterns(withoutHarmlessFormats(rules))
      .map((pattern) => alphabetOf(parsePattern(pattern)))
      .reduce(unite, []),
  );
  // The ends of each range of the patterns' characters are their edges, as 0 and 9 are for a digit.
  const edges = once(() => {
    const codes = alphabet().map((edge, at) => edge - (at % 2));
    const lawful = codes.filter((code) => code > 0 && code < 0xd800).map((code) => String.fromCharCode(code));
    return lawful.length > 0 ? lawful : ['0', '9', 'a', 'F', '-'];
  });
  const piece = (random: Random): string => {
    const fragment = drawFragment(random);
    return has(alphabet(), fragment.codePointAt(0) ?? 0) || random.chance(0.2) ? fragment : random.pick(edges());
  };
  return (start, random, lean) => {
    let text = start;
    const keep = (other: string): boolean => {
      const isKept = other !== text && isValid(other) && staysReserved(rules, start, other);
      if (isKept) text = other;
      return isKept;
    };
    if (lean) keepEdge(() => text, keep, lean, Math.min(rules.length.max, pickEarly(random, LONG)));
    else if (random.chance(0.3)) keep(random.chance(0.7) ? text.toUpperCase() : text.toLowerCase());
    for (let left = lean ? 0 : random.between(1, 8); left > 0; left--) {
      const characters = [...text];
      const at = random.chance(0.5) ? random.pick([0, characters.length - 1, characters.length]) : random.below(characters.length + 1);
      const added = random.chance(0.15) ? '' : piece(random).repeat(random.chance(0.2) ? 2 : 1);
      keep(characters.toSpliced(at, added ? random.below(2) : random.between(1, 4), added).join(''));
    }
    return text;
  };
}

const RUNS = /\d+|[a-z]+|[A-Z]+/g;
const MOST_RUNS = 12;

/** Takes each run of digits or letters to its lowest or highest character, and to its least or a great length. */
function keepEdge(current: () => string, keep: (text: string) => boolean, lean: Lean, longest: number): void {
  const [digit, letter] = lean === 'most' ? ['9', 'z'] : ['0', 'a'];
  const withRun = (index: number, change: (run: string) => string): string => {
    let at = 0;
    return current().replace(RUNS, (run) => (at++ === index ? change(run) : run));
  };
  if (lean !== 'most' && keep('')) return;
  for (let index = Math.min(current().match(RUNS)?.length ?? 0, MOST_RUNS) - 1; index >= 0; index--) {
    keep(withRun(index, (run) => run.replace(/\d/g, digit).replace(/[a-z]/g, letter)));
    const room = Math.max(0, longest - current().length);
    const lengths = lean === 'most' ? [room, 16, 4, 2, 1, 1] : [-Infinity, -2, -1];
    for (const step of lengths.filter((one) => one <= room))
      keep(withRun(index, (run) => (step < 0 ? run.slice(0, Math.max(1, run.length + step)) : run + run.slice(-1).repeat(step))));
  }
}
