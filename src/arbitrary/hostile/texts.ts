import { canonicalName } from '../../generators/formats/names.js';
import { compileCheck } from '../../generators/patterns/check.js';
import type { Generate, Random } from '../../generators/random.js';
import { lengthOf } from '../../schema/check/string-rules.js';
import type { Range, StringFormat, StringRules } from '../../schema/tree/tree.js';
import { drawCorner } from './format-corners.js';
import { drawLookalike, drawMixture, drawWord } from './fragments.js';
import { compileHostileInstant, spelledInstant, WRITABLE } from './instants.js';
import { pickEarly, type DrawHostile, type Lean } from './mood.js';
import { compileVariation } from './variation.js';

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
  const instant = compileHostileInstant(options.span, WRITABLE, now);
  return (random, lean) => spelledInstant(instant(random, lean) as number, name, options, random);
}

function drawFreeText(rules: StringRules, random: Random, lean: Lean | undefined): string {
  const { min, max } = rules.length;
  if (!lean && random.chance(0.22)) return resized(drawLookalike(random), rules.length, rules);
  if (lean === 'blank') return (min === 0 && random.chance(0.7) ? '' : ' ').padEnd(min);
  const text = random.chance(0.93) ? drawMixture(random) : drawWord(random);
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
