import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stringFault } from '../../../src/schema/check/string-rules.js';
import { deadEndOf, rulesOf, samples } from '../string-samples.js';

const SETTINGS = { seed: 20_250_101, numRuns: 300 };
const LETTERS = ['a', 'b', '-', '\n'];

const { source } = fc.letrec<{ source: string; piece: string }>((tie) => ({
  source: fc
    .array(fc.array(tie('piece'), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((options) => options.map((pieces) => pieces.join('')).join('|')),
  piece: fc.oneof(
    { maxDepth: 2 },
    {
      weight: 6,
      arbitrary: fc
        .tuple(
          fc.constantFrom('a', 'b', '-', '[ab]', '[^a]', '.', '\\W'),
          fc.constantFrom('', '', '*', '+', '?', '{2}'),
        )
        .map((parts) => parts.join('')),
    },
    fc.constantFrom('^', '$', '\\b', '\\B'),
    fc.tuple(tie('source'), fc.constantFrom('', '?', '*', '{1,2}')).map(([inner, count]) => `(?:${inner})${count}`),
    fc.tuple(fc.constantFrom('=', '!', '<=', '<!'), tie('source')).map(([kind, inner]) => `(?${kind}${inner})`),
  ),
}));

const pattern = fc
  .tuple(source, fc.boolean(), fc.constantFrom('', 'u', 'i', 'm', 's', 'y'))
  .map(([text, isWhole, flags]) => new RegExp(isWhole ? `^(?:${text})$` : text, flags));

function textsUpTo(length: number): string[] {
  return length === 0 ? [''] : ['', ...textsUpTo(length - 1).flatMap((text) => LETTERS.map((each) => each + text))];
}

it('matches a random pattern, or proves that nothing does', () => {
  const shortTexts = textsUpTo(4);
  const outcomes = { matched: 0, impossible: 0 };
  fc.assert(
    fc.property(pattern, fc.nat(4), (each, min) => {
      const demands = { patterns: [each], min, max: 4 };
      const deadEnd = deadEndOf(demands);
      outcomes[deadEnd ? 'impossible' : 'matched']++;
      if (!deadEnd) return;
      expect(deadEnd.code).toBe('UNSATISFIABLE');
      expect(shortTexts.filter((text) => !stringFault(rulesOf(demands), text))).toEqual([]);
    }),
    SETTINGS,
  );
  expect(outcomes.matched).toBeGreaterThan(20);
  expect(outcomes.impossible).toBeGreaterThan(20);
});

it('meets random patterns that a known string matches, and avoids those that it does not', () => {
  const known = fc.string({ unit: fc.constantFrom(...LETTERS), maxLength: 6 });
  fc.assert(
    fc.property(known, fc.array(pattern, { minLength: 2, maxLength: 4 }), (text, all) => {
      const patterns = all.filter((each) => text.search(each) >= 0);
      const negatedPatterns = all.filter((each) => text.search(each) < 0);
      expect(samples({ patterns, negatedPatterns, min: text.length, max: text.length }, 3)).toHaveLength(3);
    }),
    SETTINGS,
  );
});

it('meets two patterns that describe one known string in different ways', () => {
  const known = fc.string({ unit: fc.constantFrom(...'abzAZ019-_ .é😀'), minLength: 1, maxLength: 24 });
  const describe = (text: string, picks: readonly number[]): RegExp => {
    const pieces = Array.from(text, (character, at) => {
      const exact = `\\u{${character.codePointAt(0)?.toString(16)}}`;
      const classes = ['\\d', '\\w', '\\p{L}', '\\W', '\\S'].filter((each) => new RegExp(each, 'u').test(character));
      const ways = [exact, `${exact}+`, '.', `(?=${exact}).{1,3}`, ...classes, ...classes.map((each) => `${each}*`)];
      return ways[(picks[at] ?? 0) % ways.length];
    });
    return new RegExp(`^${pieces.join('')}$`, 'u');
  };
  const picks = fc.array(fc.nat(99), { minLength: 24, maxLength: 24 });
  fc.assert(
    fc.property(known, picks, picks, (text, first, second) => {
      const patterns = [describe(text, first), describe(text, second)];
      expect(samples({ patterns, max: Array.from(text).length }, 3)).toHaveLength(3);
    }),
    { ...SETTINGS, numRuns: 100 },
  );
});
