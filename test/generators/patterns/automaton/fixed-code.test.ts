import { describe, expect, it } from 'vitest';
import { fixedCodeGraph } from '../../../../src/generators/patterns/automaton/fixed-code.js';
import { has } from '../../../../src/generators/patterns/syntax/char-set.js';
import { parsePattern } from '../../../../src/generators/patterns/syntax/parse.js';

const TEXTS = ['', 'A', 'AB', 'AB-1', 'AB-12', 'AZ-12', 'ab-12', 'AB-123', '12'];

describe('the automaton of a fixed code', () => {
  it.each([[[/^[A-Z]{2}-\d{2}$/]], [[/^[A-Z]{2}-\d\d$/i, /^[A-F]{2}.{3}$/]], [[/^$/]], [[/^Ax{0}B$/]]])(
    'accepts what %s match',
    (patterns) => {
      const graph = fixedCodeGraph(patterns.map(parsePattern)) ?? [];
      const accepts = (text: string) =>
        graph[text.length]?.accepts &&
        [...text].every((letter, at) => has(graph[at]?.transitions[0]?.set ?? [], letter.charCodeAt(0)));
      expect(TEXTS.filter(accepts)).toEqual(TEXTS.filter((text) => patterns.every((pattern) => pattern.test(text))));
    },
  );

  it.each([[[/^a+$/]], [[/^ab/]], [[/^a$b$/]], [[/^(?!a)\w$/]], [[/^(ab|cd)$/]], [[/^a$/m]], [[/^a$/, /^aa$/]]])(
    'leaves %s to the search',
    (patterns) => expect(fixedCodeGraph(patterns.map(parsePattern))).toBeUndefined(),
  );
});
