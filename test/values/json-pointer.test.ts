import { describe, expect, it } from 'vitest';
import { decodeLeniently, escapePointerStep, parsePointer } from '../../src/values/json-pointer.js';

describe('JSON Pointers', () => {
  it('tells the root from an empty key', () => {
    expect(['', '#', '/', '#/a/0'].map(parsePointer)).toEqual([[], [], [''], ['a', '0']]);
  });

  it.each(['a/b', '~', '~1', '~0/', '%25'])('reads the key %s back after escaping it', (key) => {
    expect(parsePointer(`/${escapePointerStep(key)}`)).toEqual([key]);
  });

  it('keeps a malformed percent escape as text', () => {
    expect(['a%20b', '100%'].map(decodeLeniently)).toEqual(['a b', '100%']);
  });
});
