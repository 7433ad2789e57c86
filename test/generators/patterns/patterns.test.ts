import { describe, expect, it } from 'vitest';
import { isSafeToMatch } from '../../../src/generators/patterns/backtracking/bounded-matcher.js';
import { WORDS } from '../../../src/generators/words.js';
import { deadEndOf, expectAll, samples, type Demands } from '../string-samples.js';

const matching = (...patterns: RegExp[]): string[] => samples({ patterns });

describe('one pattern', () => {
  it.each([
    /^[A-Z]{3}-\d{4}$/,
    /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[!@#]).{8,12}$/,
    /^(?!.*(.)\1)[a-z]{12}$/,
    /(?<=\$)\d+(?<!0)/,
    /\bfoo\b.*\Bbar/,
    /^(['"])[a-z]{3}\1$/,
    /^(?<tag>[a-z]+):\k<tag>$/,
    /^\p{Lu}\p{Script=Greek}{2}\P{L}$/u,
    /^[а-я]{3}$/i,
    new RegExp('^[\\p{L}--[a-zA-Z]]{3}[\\q{ab|cd}]$', 'v'),
    new RegExp('^[\\w\\_]+\\:\\d{2,}]$'),
    /^(?:\ud83d[\ude00-\ude10]){2}$/,
  ])('gives varied matches of %s', (pattern) => {
    expect(new Set(matching(pattern)).size).toBeGreaterThan(20);
  });

  it('follows its flags', () => {
    expectAll(matching(/^a$\n^b$/m), /a\nb/);
    expectAll(matching(/^a.b$/s, /\n/), /^a\nb$/);
    expectAll(matching(/b/y, /c/), /^b/);
    expectAll(matching(/^[a-z]{4}$/i, /^[^a-z]*$/), /^[A-Z]{4}$/);
  });

  it('is stretched or held to a length', () => {
    expectAll(samples({ patterns: [/^[a-z]/], min: 20 }), /^[a-z -]{20,32}$/);
    expectAll(samples({ patterns: [/^[A-Z]{2,9}-\d$/], max: 4 }), /^[A-Z]{2}-\d$/);
    expect(samples({ patterns: [/^(a+)\1$/], min: 6, max: 6 }, 1)).toEqual(['aaaaaa']);
  });

  it('passes over an alternative that is too long', () => {
    expectAll(matching(/^(?:(a{1000}){1000000}|b)$/), /^b$/);
  });
});

describe('a readable match', () => {
  it('has letters and digits for wide classes, and a space for a blank', () => {
    expectAll(matching(/^.\S[^x]\s\W$/), /^[a-zA-Z0-9]{3} [!-~]$/);
  });

  it('has words for a name', () => {
    const words = matching(/^[a-zA-Z_][a-zA-Z0-9_]*$/).flatMap((text) => text.split('_'));
    expect(words.filter((word) => !WORDS.includes(word))).toEqual([]);
  });

  it('is neither empty nor long', () => {
    expectAll(matching(/^\d*[a-f]*$/), /^.{1,16}$/);
  });

  it('takes a pattern as its author meant it', () => {
    expectAll(matching(/\d{5}/), /^\d{5}$/);
    expectAll(matching(/^x-/), /^x-[a-z]{3}/);
    expectAll(matching(/^www.shop.test$/), /^www\.shop\.test$/);
    expectAll(matching(/^[0-9a-fA-F]{8}$/), /^[0-9a-f]+$/);
    expectAll(matching(/^\d{4}-\d\d-\d\d$/), /^202[34]-[01]/);
  });

  it('leaves ASCII only where it must, and then for legible characters', () => {
    expectAll(matching(/^[^ -~]{3}$/), /^\p{L}{3}$/u);
    expectAll(matching(/^(\0|a)+$/), /^a+$/);
    expect(samples({ patterns: [/^\0$/] }, 1)).toEqual(['\0']);
  });
});

describe('several patterns', () => {
  it('are met together', () => {
    expectAll(samples({ patterns: [/^[a-z]{3}_/, /_\d{4}$/], max: 8 }), /^[a-z]{3}_\d{4}$/);
    expectAll(matching(/^(\w{6})-\1$/, /^abc/, /z$/), /^abc..z-abc..z$/);
    expectAll(samples({ patterns: [/^[abc]$/], negatedPatterns: [/a/, /^c$/] }), /^b$/);
  });

  it.each<Demands>([
    { patterns: [/^(ab)+$/] },
    { patterns: [/^[a-z]{100000}$/, /q/] },
    { patterns: [/\d/, /[A-Z]/, /^\S+$/], negatedPatterns: [/e/] },
  ])('fill 100,000 characters (%#)', (demands) => {
    expect(samples({ ...demands, min: 100_000, max: 100_000 }, 1)[0]).toHaveLength(100_000);
  });
});

describe('catastrophic backtracking', () => {
  it('is seen coming', () => {
    expect(isSafeToMatch(/^(a+)+$/, 'a'.repeat(60))).toBe(true);
    expect(isSafeToMatch(/^(a+)+$/, `${'a'.repeat(60)}!`)).toBe(false);
    expect(isSafeToMatch(/\d+x/, '1'.repeat(20_000))).toBe(false);
  });

  it('does not stop a proof', () => {
    expect(deadEndOf({ patterns: [/^(a+)+$/, /b/], min: 60 })?.code).toBe('UNSATISFIABLE');
  });

  it('is avoided by the text that is returned', () => {
    expectAll(samples({ negatedPatterns: [/^(\w+\s?)*$/], min: 60 }, 10), /^.{0,20}[^\w ]/);
  });
});
