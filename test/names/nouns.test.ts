import { describe, expect, it } from 'vitest';
import { nounsMeantBy, plainName, singular, stemOf } from '../../src/names/spelling.js';

describe('nouns', () => {
  it.each(
    `quizzes:quiz analyses:analysis axes:axis indices:index indexes:index matrices:matrix caches:cache buses:bus
    bookshelves:bookshelf valves:valve lenses:lens wikis:wiki skus:sku salespeople:salesperson children:child
    databases:database taxes:tax invoices:invoice abuses:abuse heroes:hero cookies:cookie aliases:alias`
      .split(/\s+/)
      .map((pair) => pair.split(':')),
  )('reads %s as many of %s', (many, one) => {
    expect([singular(many), singular(one)]).toEqual([one, one]);
  });

  it('leaves technical words alone', () => {
    const words = 'status alias https data metadata media schema axis sms dns redis species'.split(' ');
    expect(words.map(singular)).toEqual(words);
  });

  it('compares names without case or separators, in any script', () => {
    expect(['pet_id', 'Pet.ID', 'Имя_2', undefined].map(plainName)).toEqual(['petid', 'petid', 'имя2', '']);
  });

  it('stems away what only tells a type', () => {
    const names = ['tagList', 'tagsList', 'playlist', 'createdAt', 'dateCreated', 'isActive'];
    expect(names.map(stemOf)).toEqual(['tag', 'tag', 'playlist', 'created', 'created', 'active']);
  });

  it('lists what a role may refer to', () => {
    expect(nounsMeantBy('billing address', false)).toEqual(['billing address', 'address']);
    expect(nounsMeantBy('author', true)).toEqual(['author', 'user', 'person']);
    expect(nounsMeantBy('external user', false)).toEqual([]);
  });
});
