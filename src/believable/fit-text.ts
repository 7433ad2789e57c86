import { compileCheck, safeLengthOf } from '../generators/patterns/check.js';
import { Random } from '../generators/random.js';
import { capitalised, clipped, slugOf, withoutAccents } from '../names/spelling.js';
import type { Surroundings } from '../plan/options/rule.js';
import { compileStringTest, sureLengthsOf } from '../schema/check/string-rules.js';
import type { StringRules } from '../schema/tree/tree.js';
import type { Draw, FieldContext } from './field-context.js';

type Restyle = (text: string) => string;

const NO_LENGTH = { min: 1, max: 0 };
const SAMPLES = 8;
const REDRAWS = 12;
/** A string that must be longer than this is left to plain generation, which is faster. */
const LONGEST = 4096;

const AS_IT_IS: Restyle = (text) => text;
const CASES: readonly Restyle[] = [AS_IT_IS, (text) => text.toLowerCase(), (text) => text.toUpperCase()];
const JOININGS: readonly Restyle[] = [
  capitalised,
  (text) => withoutAccents(text).replace(/[^A-Za-z0-9 ]/g, ''),
  (text) => slugOf(text),
  (text) => slugOf(text, '_'),
  (text) => withoutAccents(text).replace(/[^A-Za-z0-9]/g, ''),
  (text) => slugOf(text, ''),
  (text) => slugOf(text, '').replace(/\d/g, ''),
  (text) => slugOf(text, '_').toUpperCase(),
  (text) => slugOf(text, '').toUpperCase(),
];

/**
 * Chooses a spelling and a restyling (case, separators, clipping) by testing samples against the field's rules. It
 * takes the first whose samples fit at least half the time, or else the best. It returns undefined if no sample fits.
 */
export function fitText(
  rules: StringRules | undefined,
  spellings: readonly Draw<string>[],
  isWords: boolean,
): Draw<string> | undefined {
  if (!rules || (isUnconstrained(rules) && rules.formats.length === 0)) return spellings[0];
  if (rules.length.min > LONGEST) return undefined;
  const fits = compileCheck(rules);
  const restyles = restylesFor(rules, isWords);
  const candidates = restyles.flatMap((restyle) => spellings.map((draw) => restyled(draw, restyle)));

  const samples: (string | undefined)[][] = [];
  let best: Draw<string> | undefined;
  let most = 0;
  for (let at = 0; at < candidates.length && most < SAMPLES / 2; at++) {
    const spelling = at % spellings.length;
    const restyle = restyles[(at - spelling) / spellings.length] as Restyle;
    const texts = (samples[spelling] ??= samplesOf(spellings[spelling] as Draw<string>));
    const count = texts.filter((text) => text !== undefined && fits(restyle(text))).length;
    if (count > most) [best, most] = [candidates[at], count];
  }
  const chosen = best;
  // Only a format constrains the field and every sample met it, so the plan's own check of each value is enough.
  if (!chosen || (most === SAMPLES && isUnconstrained(rules))) return chosen;

  // If every sample fitted a field with a format, each value skips the slow format and pattern tests. Validation of the
  // whole item catches a rare miss.
  const unformatted = { ...rules, formats: [] };
  const isTrusted = most === SAMPLES && rules.formats.length > 0;
  const tested = isTrusted ? { ...unformatted, patterns: [] } : rules;
  const suits = isTrusted ? compileCheck(unformatted, compileStringTest(tested)) : fits;
  const { min, max } = sureLengthsOf(tested) ?? NO_LENGTH;
  const longest = Math.min(max, safeLengthOf(unformatted));
  const redraw = (first: string | undefined, random: Random, around: Surroundings): string | undefined => {
    for (let attempt = 0; attempt < REDRAWS + candidates.length; attempt++) {
      const draw = attempt < REDRAWS ? chosen : (candidates[attempt - REDRAWS] as Draw<string>);
      const text = attempt === 0 ? first : draw(random, around);
      if (text !== undefined && suits(text)) return text;
    }
    return undefined;
  };
  // Most texts need only their length checked.
  return (random, around) => {
    const text = chosen(random, around);
    return text !== undefined && text.length >= min && text.length <= longest ? text : redraw(text, random, around);
  };
}

/** Picks the enum member that matches a spelling. If no sibling has a value to agree with, it picks at random. */
export function fitEnum(
  context: FieldContext,
  members: readonly unknown[],
  spellings: readonly Draw<string>[],
): Draw<unknown> {
  const byText = new Map(members.map((member) => [comparable(String(member)), member]));
  return (random, around) => {
    const hasSiblingValue = context.links.some((link) => link(around) !== undefined);
    for (const draw of hasSiblingValue ? spellings : []) {
      const text = comparable(draw(random, around) ?? '');
      if (text && byText.has(text)) return byText.get(text);
    }
    return random.pick(members);
  };
}

/** A value without case or separators. Other marks stay, as they tell `C++` from `C#`. */
export function comparable(text: string): string {
  return text.toLowerCase().replace(/[\s._-]/g, '');
}

function isUnconstrained({ length, patterns, negatedPatterns, prefixes, suffixes, infixes }: StringRules): boolean {
  const count = patterns.length + negatedPatterns.length + prefixes.length + suffixes.length + infixes.length;
  return count === 0 && length.min <= 1 && length.max === Infinity;
}

function restylesFor(rules: StringRules, isWords: boolean): readonly Restyle[] {
  const isPatterned = rules.patterns.length + rules.negatedPatterns.length + rules.formats.length > 0;
  const styles = !isPatterned ? [AS_IT_IS] : isWords ? [...CASES, ...JOININGS] : CASES;
  if (!isWords) return styles;
  const [prefix = ''] = rules.prefixes;
  const [suffix = ''] = rules.suffixes;
  const [min = 0, max = 0] = [rules.length.min, rules.length.max].map((end) => end - prefix.length - suffix.length);
  const cut = styles.map(
    (style): Restyle =>
      (text) =>
        clipped(style(text), min, max),
  );
  const all = max > 0 && max < LONGEST ? [...styles, ...cut] : styles;
  return prefix || suffix ? all.map((style) => (text) => prefix + style(text) + suffix) : all;
}

function restyled(draw: Draw<string>, restyle: Restyle): Draw<string> {
  if (restyle === AS_IT_IS) return draw;
  return (random, around) => {
    const text = draw(random, around);
    return text === undefined ? undefined : restyle(text);
  };
}

/** Draws samples as if the field had no siblings. Their seed is fixed, because all seeds share one plan. */
export function samplesOf<T>(draw: Draw<T>): (T | undefined)[] {
  return Array.from({ length: SAMPLES }, (_, ordinal) => {
    const random = new Random(1, 1).at(ordinal);
    const alone: Surroundings = {
      sequence: ordinal + 1,
      position: ordinal + 1,
      ordinal,
      streamRandom: random.at(1),
      ownerRandom: random.at(2),
      keys: [],
      sibling: () => undefined,
      isGiven: () => false,
      demandOf: () => undefined,
      isUnderway: () => false,
    };
    return draw(random, alone);
  });
}
