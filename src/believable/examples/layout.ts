import { BASE_36, BASE_62, DIGITS, HEX } from '../data/word-list.js';
import type { Variation } from './variation.js';

const LOWER = BASE_36.slice(10);
const UPPER = LOWER.toUpperCase();
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
const TOKENS = new RegExp(`${UUID.source}|%[\\dA-F]{2}|[A-Za-z\\d]+|[^]`, 'giu');

/** For each character of a value, the characters that it may be. */
type Slots = readonly string[][];

/**
 * Varies a code character by character. Separators, words and a leading prefix stay, as in `INV-2041` and `cus_9fK2`.
 * The size is 1 if nothing in the sample can vary.
 */
export function varyLayout(sample: string): Variation & { readonly size: number } {
  const tokens = sample.match(TOKENS) ?? [];
  const isHex = /^#[\da-f]{3,8}$|^([\da-f]{2}[:-]){3,}[\da-f]{2}$/i.test(sample);
  const hex = /[A-F]/.test(sample) ? HEX.toUpperCase() : HEX;
  const slots = tokens.flatMap((token, at) =>
    isHex && /\w/.test(token) ? repeated(hex, token.length) : slotsOf(token, at === 0 && tokens.length > 1),
  );
  return {
    kind: `layout ${slots.map((slot) => (slot.length === 1 ? slot[0] : slot.at(-1))).join('')}`,
    size: slots.reduce((size, slot) => size * slot.length, 1),
    draw(random) {
      let text = '';
      for (const slot of slots) text += slot.length === 1 ? slot[0] : random.pick(slot);
      return text;
    },
  };
}

function repeated(alphabet: string, count: number): Slots {
  return Array<string[]>(count).fill([...alphabet]);
}

function slotsOf(token: string, isPrefix: boolean): Slots {
  if (UUID.test(token)) return uuidSlots(token);
  // A first token that starts with `eyJ` is the header of a JSON Web Token.
  if (isPrefix && token.startsWith('eyJ')) return [[token]];
  if (!/^[A-Za-z\d]+$/.test(token) || /^v\d{1,2}$/i.test(token)) return [[token]];
  if (/^\d+$/.test(token)) return digitSlots(token);
  const [, marker = '', hex] = /^(0x)?([\da-f]{7,}|[\dA-F]{12,}|(?<=x)[\da-fA-F]+)$/.exec(token) ?? [];
  if (hex && /\d/.test(hex)) return [[marker], ...repeated(/[a-f]/.test(hex) ? HEX : HEX.toUpperCase(), hex.length)];
  // The letters of a quantity or an ISO duration are units, as in `10GB` and `PT2H30M`.
  const hasUnits = /^\d{1,4}([KMGT]i?B|[KMG])$|^P(?=T?\d)(\d+[YMWD])*(T(\d+[HMS])+)?$/.test(token);
  if (hasUnits) return (token.match(/\d+|\D+/g) ?? []).flatMap((run) => (/\d/.test(run) ? countSlots(run) : [[run]]));
  if (isScrambled(token)) return scrambledSlots(token);
  // A short first token such as `s3` or `sha256` names the kind of the rest.
  if (!/\d/.test(token) || (isPrefix && /^[a-z]+\d{1,3}$/.test(token))) return [[token]];
  return (token.match(/\d+|\D+/g) ?? []).flatMap((run, at) => {
    if (/\d/.test(run)) return digitSlots(run);
    return at === 0 || /[a-z]/.test(run) ? [[run]] : repeated(UPPER, run.length);
  });
}

/** Whether letters and digits, or the two cases, alternate too often for words. */
function isScrambled(token: string): boolean {
  const runs = token.match(/\d+|[A-Z]?[a-z]+|[A-Z]/g) ?? [];
  if (/\d/.test(token)) return token.length >= 6 && (token.match(/\d+|[a-z]+|[A-Z]+/g) ?? []).length >= 4;
  return token.length >= 10 && /[a-z]/.test(token) && token.length / runs.length < 2.2;
}

function scrambledSlots(token: string): Slots {
  const [, prefix, hex] = /^([A-Z]{2,4})([\da-f]{16,})$/.exec(token) ?? [];
  if (prefix && hex) return [[prefix], ...repeated(HEX, hex.length)];
  const kept = /^[A-Z]{2,4}(?=\d{4})/.exec(token)?.[0] ?? '';
  const letters = !/[a-z]/.test(token) ? UPPER : /[A-Z]/.test(token) ? BASE_62.replace(DIGITS, '') : LOWER;
  return [[kept], ...[...token.slice(kept.length)].map((symbol) => [...(/\d/.test(symbol) ? DIGITS : letters)])];
}

/** A number keeps its length, and one padded with zeros keeps some of the padding. */
function digitSlots(digits: string): Slots {
  if (/^20[0-3]\d$/.test(digits)) return [[digits.slice(0, 3)], [...DIGITS.slice(0, Number(digits[3]) + 1)]];
  const zeros = /^0*/.exec(digits)?.[0].length ?? 0;
  if (zeros === 0) return [[...DIGITS.slice(1)], ...repeated(DIGITS, digits.length - 1)];
  const kept = Math.min(zeros, digits.length - 1, Math.max(1, digits.length - 4));
  return [['0'.repeat(kept)], ...repeated(DIGITS, digits.length - kept)];
}

function countSlots(digits: string): Slots {
  return digits.length === 1 ? digitSlots(digits) : [[...'12345'], ...repeated('05', digits.length - 1)];
}

function uuidSlots(uuid: string): Slots {
  const cased = (text: string): string[] => [...(/[A-F]/.test(uuid) ? text.toUpperCase() : text)];
  const version = /[1-8]/.test(uuid.charAt(14)) ? uuid.charAt(14) : '4';
  return [...uuid].map((symbol, at) => cased(symbol === '-' ? '-' : at === 14 ? version : at === 19 ? '89ab' : HEX));
}
