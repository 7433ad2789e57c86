import { describe, expect, it } from 'vitest';
import { Random } from '../../src/generators/random.js';
import { compileString } from '../../src/generators/string.js';
import { WORDS } from '../../src/generators/words.js';
import { counted, deadEndOf, expectAll, NOW, rulesOf, samples, type Demands } from './string-samples.js';

describe('a plain string', () => {
  it('is a few real words', () => {
    const words = samples({}).flatMap((text) => text.split(' '));
    expect(words.filter((word) => !WORDS.includes(word))).toEqual([]);
  });

  it('is whole words at any exact length', () => {
    for (const length of [...Array.from({ length: 40 }, (_, at) => at + 3), 100_000]) {
      const words = samples({ min: length, max: length }, length > 100 ? 1 : 40).flatMap((text) => text.split(' '));
      expect(words.filter((word) => !WORDS.includes(word))).toEqual([]);
    }
  });

  it('is empty only where it must be', () => {
    expect(samples({ max: 0 }, 1)).toEqual(['']);
    expectAll(samples({ max: 1 }), /^[a-z]$/);
  });
});

describe('affixes', () => {
  it('have words between them', () => {
    expectAll(samples({ prefixes: ['user_'], suffixes: ['.json'] }), /^user_[a-z-]{3,}\.json$/);
  });

  it('overlap where the length leaves no room', () => {
    expect(samples({ prefixes: ['ab'], infixes: ['bc'], suffixes: ['cd'], max: 4 }, 1)).toEqual(['abcd']);
  });
});

describe('length', () => {
  it('counts code points, or units where the rules say so', () => {
    const patterns = [/^\u{1f600}+$/u];
    expect(samples({ patterns, min: 4, max: 4 }, 1)).toEqual(['😀😀😀😀']);
    expect(samples({ patterns, min: 4, max: 4, countsUnits: true }, 1)).toEqual(['😀😀']);
  });
});

describe('a dead end', () => {
  it.each<[string, Demands]>([
    ['crossed lengths', { min: 5, max: 3 }],
    ['two prefixes', { prefixes: ['a', 'b'] }],
    ['a pattern that is too long', { patterns: [/\d{5}/], max: 4 }],
    ['a length in a gap', { patterns: [/^(ab)+$/], min: 99_999, max: 99_999 }],
    ['disjoint patterns', { patterns: [/^\d+$/, /[a-z]/] }],
    ['a pattern within a negated one', { patterns: [/^id\d$/], negatedPatterns: [/^\w+$/] }],
    ['an anchor in the middle', { patterns: [/a^b/] }],
  ])('is proven for %s', (_, demands) => {
    expect(deadEndOf(demands)?.code).toBe('UNSATISFIABLE');
  });

  it.each<Demands>([
    { min: 1e9 },
    { patterns: [/a{1000000000}/] },
    { patterns: [/(?=(a{1000}){1000000})/] },
    { patterns: [new RegExp(`${'('.repeat(3000)}a${')'.repeat(3000)}`)] },
  ])('comes past the limits (%#)', (demands) => {
    expect(deadEndOf(demands)?.code).toBe('LIMIT_EXCEEDED');
  });

  it('is uncertain where a test rejects all that was tried', () => {
    expect(deadEndOf({ formats: [{ name: 'secret', test: () => false }] })?.code).toBe('SEARCH_EXHAUSTED');
  });

  it('names the demands and a remedy', () => {
    expect(deadEndOf({ patterns: [/^\d{5}$/], max: 3 })?.problem).toBe(
      'no string matches /^\\d{5}$/ and has at most 3 characters; correct the schema',
    );
  });
});

describe('an exhaustive walk', () => {
  it.each<[RegExp, number]>([
    [/^[xy]$/, 2],
    [/^[A-Z]{2}\d$/, 6760],
    [/^(a|\d{3})$/, 1001],
    [/^(a|ab)(c|bc)$/, 3],
    [/^[aä]?$/, 3],
    [/^[0-9a-fA-F]{2}$/, 484],
  ])('reaches every match of %s once', (pattern, size) => {
    expect(new Set(counted({ patterns: [pattern] }, size)).size).toBe(size);
  });

  it.each<Demands>([
    {},
    { max: 2 },
    { max: 15 },
    { min: 25, max: 25 },
    { min: 80 },
    { prefixes: ['x-'] },
    { patterns: [/^(['"])[a-z]{3}\1$/] },
    { patterns: [/^[a-f]{200}$/] },
    { patterns: [/\d/, /^[a-z]/], negatedPatterns: [/a/] },
  ])('does not repeat itself (%#)', (demands) => {
    expect(new Set(counted(demands, 3000)).size).toBe(3000);
  });

  it('gives words where there is room', () => {
    expectAll(counted({}, 50), /^[a-z]+( [a-z]+)+$/);
  });
});

it('gives a value that does not depend on the values before it', () => {
  const rules = rulesOf({ patterns: [/^\w+$/, /[aeiou]{2}/], negatedPatterns: [/^[a-m]/] });
  const warm = compileString(rules, NOW);
  for (let seed = 0; seed < 40; seed++)
    expect(warm(new Random(seed, 0))).toBe(compileString(rules, NOW)(new Random(seed, 0)));
});
