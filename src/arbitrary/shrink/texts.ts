import { canonicalName } from '../../generators/formats/names.js';
import type { StringRules } from '../../schema/tree/tree.js';

/** The simplest texts of a format, best first. Its other texts are too far from these for small steps to lead there. */
const SIMPLEST: Readonly<Record<string, readonly string[]>> = {
  email: ['a@a.test'],
  uri: ['http://a.test', 'https://a.test'],
  hostname: ['a.test'],
  uuid: ['aaaaaaaa-aaaa-4aaa-aaaa-aaaaaaaaaaaa'],
  ipv4: ['0.0.0.0'],
  ipv6: ['::'],
  duration: ['P0D'],
};

/** Each makes one part of a format plain, and leaves the rest. */
const PLAINER_PARTS: readonly (readonly [RegExp, string])[] = [
  [/(?<=@|\/\/|^)[\w.-]*(?:example\.(?:com|org|net)|\.test)\b/i, 'a.test'],
  [/(?<=\d\d:\d\d(?::\d\d)?(?:\.\d+)?)(?:[+-]\d\d:?\d\d|z)$/, 'Z'],
  [/(?<=\d\d:\d\d:\d\d)\.\d+/, ''],
  [/(?<=^\d{4}-\d\d-\d\d)[t ]/, 'T'],
  [/\d\d:\d\d:\d\d/, '00:00:00'],
];

/** From simple to less so. Other letters and digits come after these, and then all else. */
const CHARACTERS = ['a', '0', 'A', '1'];
/** A longer text is changed in chunks only. */
const MOST_CHUNKS = 64;
/** Up to this length, every run of a few characters is tried. */
const SHORT = 48;
const MOST_LETTERS = 64;

/** The halves of a list, then the quarters and so on, as the start and the length of each. */
export function* chunksOf(length: number): Generator<[start: number, size: number]> {
  for (let size = length; size >= 1; size = size > 1 ? Math.ceil(size / 2) : 0) {
    const stride = Math.max(size, Math.ceil(length / MOST_CHUNKS));
    for (let start = 0; start < length; start += stride) yield [start, Math.min(size, length - start)];
  }
}

/** Texts that are shorter, or as long with simpler characters. Some may not fit. */
export function* simplerTexts(text: string, rules: StringRules | undefined): Generator<string> {
  for (const other of variantsOf(text, rules)) if (isSimplerText(other, text)) yield other;
}

export function isSimplerText(candidate: string, text: string): boolean {
  if (candidate.length !== text.length) return candidate.length < text.length;
  let at = 0;
  while (at < text.length && candidate[at] === text[at]) at++;
  return at < text.length && rankOf(candidate.charAt(at)) < rankOf(text.charAt(at));
}

function rankOf(character: string): number {
  const listed = CHARACTERS.indexOf(character);
  return listed >= 0 ? listed : character.charCodeAt(0) + (/[a-z\d]/i.test(character) ? 0 : 0x100);
}

function* variantsOf(text: string, rules: StringRules | undefined): Generator<string> {
  const names = (rules?.formats ?? []).map(({ name }) => canonicalName(name));
  const simplest = names.flatMap((name) => (Object.hasOwn(SIMPLEST, name) ? (SIMPLEST[name] ?? []) : []));
  yield* simplest;
  if (simplest.includes(text)) return;
  for (const [part, plain] of names.length > 0 ? PLAINER_PARTS : []) yield text.replace(part, plain);
  const characters = [...text];
  for (const [start, size] of chunksOf(characters.length)) yield characters.toSpliced(start, size).join('');
  // An escape, or a group with its separator, is valid only whole, and may start anywhere.
  for (let start = 0; characters.length <= SHORT && start < characters.length; start++)
    for (const size of [2, 3, 4]) yield characters.toSpliced(start, size).join('');
  for (const [start, size] of chunksOf(characters.length))
    for (const simple of CHARACTERS)
      yield characters.map((one, at) => (at >= start && at < start + size ? simplerOf(one, simple) : one)).join('');
}

function simplerOf(character: string, simple: string): string {
  return rankOf(simple) < rankOf(character) ? simple.repeat(character.length) : character;
}

/** Changes that can be made to several texts alike, so that one stays a prefix of another, or equal but for case. */
export function* sharedTextChanges(texts: readonly string[]): Generator<(text: string) => string> {
  const letters = [...new Set(texts.join('').toLowerCase())].slice(0, MOST_LETTERS);
  const each = (letter: string, plain: string) => (text: string) =>
    [...text]
      .map((one) => (one === letter ? plain : one.toLowerCase() === letter ? plain.toUpperCase() : one))
      .join('');
  for (const [part, plain] of PLAINER_PARTS) yield (text) => text.replace(part, plain);
  const shortest = Math.min(...texts.map((text) => [...text].length));
  for (const [start, size] of chunksOf(shortest)) yield (text) => [...text].toSpliced(start, size).join('');
  for (const letter of letters) yield each(letter, '');
  for (const letter of letters.filter((one) => /[b-z]/.test(one))) yield each(letter, 'a');
}
