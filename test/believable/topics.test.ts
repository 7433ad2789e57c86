import { describe, expect, it } from 'vitest';
import { meaningOfWords } from '../../src/believable/naming/meaning.js';
import { Vocabulary, type TopicWords } from '../../src/believable/naming/vocabulary.js';
import { WordTable } from '../../src/believable/naming/word-table.js';
import { TOPICS } from '../../src/believable/topics/all.js';

/** Builds every table, which throws where a name is claimed twice. */
function tablesOf(topics: readonly TopicWords[]) {
  const vocabulary = new Vocabulary(topics);
  return [...Object.values(vocabulary), ...vocabulary.generatorsByKind().values()]
    .flatMap((table) => (typeof table === 'function' ? [table()] : []))
    .map((table) => (table instanceof WordTable ? table.index() : table));
}

describe('the topics', () => {
  it('claim no name twice', () => {
    expect(tablesOf(TOPICS).filter(({ size }) => size > 0).length).toBeGreaterThan(20);
  });

  it('answer a search as their index does', () => {
    for (const name of ['generatorsByEnding', 'termsByEnding', 'kindsByNoun', 'topicIndexes'] as const) {
      const index = new Vocabulary(TOPICS)[name]().index();
      const known = [...index.keys()];
      const words = [
        ...known,
        ...known.map((word) => word.slice(1)),
        '',
        ' ',
        '#',
        '0',
        '#0',
        known.slice(0, 2).join(' '),
      ];
      // A table turns to its index after some searches, so each batch gets a new one.
      for (let from = 0; from < words.length; from += 200) {
        const [table, batch] = [new Vocabulary(TOPICS)[name](), words.slice(from, from + 200)];
        expect(batch.map((word) => table.get(word))).toEqual(batch.map((word) => index.get(word)));
      }
    }
  });

  it('give no name both a generator and a term', () => {
    const vocabulary = new Vocabulary(TOPICS);
    const shared = [...vocabulary.termsByEnding().index().keys()].filter((name) =>
      vocabulary.generatorsByEnding().has(name),
    );
    expect(shared).toEqual([]);
  });

  it.each<[string, TopicWords]>([
    ['city', { names: { city: '' } }],
    ['zip', { names: { archive: 'zip' } }],
    ['cvv', { names: {}, terms: { cvv: '####' } }],
    ['paid', { names: { settledAt: '' }, dateWords: { settledAt: 'paid' } }],
    ['person', { names: {}, owners: { person: { nouns: '' } } }],
    ['patient', { names: {}, owners: { invalid: { nouns: 'patient' } } }],
    ['sku', { names: {}, owners: { part: { nouns: '', signs: [{ strength: 1, fields: 'sku' }] } } }],
  ])('refuse a second claim to %s', (name, topic) => {
    expect(() => tablesOf([...TOPICS, topic])).toThrow(`"${name}" twice`);
  });

  it('name only generators that exist within their owners', () => {
    const vocabulary = new Vocabulary(TOPICS);
    const named = [...vocabulary.generatorsByKind().values()].flatMap((table) => [...table().index().values()]);
    expect(named).toContain('fullName');
    expect(named.filter((name) => !vocabulary.topicIndexes().has(name))).toEqual([]);
  });
});

describe('a name that a topic claims within its owner', () => {
  const spells: TopicWords = {
    names: { incantation: '', school: '', castTime: '' },
    owners: { spell: { nouns: 'spell', names: { incantation: 'name', school: 'type', castTime: 'casttime' } } },
  };
  const vocabulary = new Vocabulary([...TOPICS, spells]);

  it.each([
    ['name', 'spell', 'incantation'],
    ['type', 'spell', 'school'],
    ['cast time', 'spell', 'castTime'],
    ['spell name', undefined, 'incantation'],
    ['spell type', undefined, 'school'],
    ['type', undefined, 'type'],
    ['author name', 'spell', 'fullName'],
  ])('reads "%s" within %s as %s', (name, noun, generator) => {
    const kind = vocabulary.kindOf(noun);
    const owner = { noun, label: [], kind, sureKind: kind, keys: new Map(), vocabulary };
    expect(meaningOfWords(name.split(' '), owner)?.generator).toBe(generator);
  });
});
