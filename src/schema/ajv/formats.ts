import { fullFormats } from 'ajv-formats/dist/formats.js';

type Test = (text: string) => boolean;

// These fast patterns accept a subset of what the full tests accept: no leap day, leap second, offset or escape.
const DAY = String.raw`\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))`;
const USUAL_DATE = new RegExp(`^${DAY}$`);
const USUAL_INSTANT = new RegExp(String.raw`^${DAY}T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?Z$`);
const USUAL_URI = /^https?:\/\/[a-z\d.-]+(?:\/[\w./-]*)?$/;

const HEX_DIGITS = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\da-f]/.test(String.fromCharCode(code))));

/**
 * Tests for a lower-case UUID with a lookup table, which avoids the branch mispredictions that a pattern has on random
 * digits.
 */
function isUsualUuid(text: string): boolean {
  if (text.length !== 36) return false;
  let digits = 0;
  for (let at = 0; at < 36; at++) digits += HEX_DIGITS[text.charCodeAt(at)] ?? 0;
  return digits === 32 && text[8] === '-' && text[13] === '-' && text[18] === '-' && text[23] === '-';
}

export function isUuid(text: string): boolean {
  return isUsualUuid(text) || (fullFormats.uuid as RegExp).test(text);
}

function withFastPath(usual: RegExp, test: Test): Test {
  return (text) => usual.test(text) || test(text);
}

function dateWithFastPath(usual: RegExp, name: 'date' | 'date-time'): (typeof fullFormats)['date'] {
  const format = fullFormats[name] as { validate: Test };
  return { ...format, validate: withFastPath(usual, format.validate) };
}

/**
 * The formats of ajv-formats, with identical results. The slowest common ones first try a fast test for the usual
 * spelling.
 */
export const FORMATS: typeof fullFormats = {
  ...fullFormats,
  date: dateWithFastPath(USUAL_DATE, 'date'),
  'date-time': dateWithFastPath(USUAL_INSTANT, 'date-time'),
  uri: withFastPath(USUAL_URI, fullFormats.uri as Test),
  uuid: isUuid,
};
