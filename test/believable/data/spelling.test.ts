import { describe, expect, it } from 'vitest';
import { clipped, singular, slugOf, wordsOf } from '../../../src/names/spelling.js';

describe('spelling', () => {
  it.each([
    ['billingCity', 'billing city'],
    ['BILLING-CITY', 'billing city'],
    ['avatarURL', 'avatar url'],
    ['HTTPStatus', 'http status'],
    ['userIDs', 'user ids'],
    ['address_line2', 'address line 2'],
    ['名前', ''],
  ])('splits %s', (name, words) => {
    expect(wordsOf(name).join(' ')).toBe(words);
  });

  it('finds singulars', () => {
    const words = 'cities addresses statuses status address ids people movies branches';
    expect(words.split(' ').map(singular).join(' ')).toBe('city address status status address id person movie branch');
  });

  it('makes ASCII slugs', () => {
    expect(slugOf("Søren's Größe, déjà vu!")).toBe('sorens-grosse-deja-vu');
    expect(slugOf('東京')).toBe('');
  });

  it('cuts between words where the least length allows', () => {
    expect([clipped('one two three', 1, 9), clipped('one two three', 9, 9), clipped('a😀', 1, 2)]).toEqual([
      'one two',
      'one two t',
      'a',
    ]);
  });
});
