import { fullFormats } from 'ajv-formats/dist/formats.js';

type Test = (text: string) => boolean;

// Each takes only texts that the full test takes too: no leap day, leap second, offset or escape.
const DAY = String.raw`\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))`;
const USUAL_DATE = new RegExp(`^${DAY}$`);
const USUAL_INSTANT = new RegExp(String.raw`^${DAY}T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?Z$`);
const USUAL_URI = /^https?:\/\/[a-z\d.-]+(?:\/[\w./-]*)?$/;

const HEX_DIGITS = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\da-f]/.test(String.fromCharCode(code))));

/** By a table, as a pattern guesses wrong at half of the random digits. */
function isUsualUuid(text: string): boolean {
  if (text.length !== 36) return false;
  let digits = 0;
  for (let at = 0; at < 36; at++) digits += HEX_DIGITS[text.charCodeAt(at)] ?? 0;
  return digits === 32 && text[8] === '-' && text[13] === '-' && text[18] === '-' && text[23] === '-';
}

function quickened(usual: RegExp, test: Test): Test {
  return (text) => usual.test(text) || test(text);
}

function quickenedMoment(usual: RegExp, name: 'date' | 'date-time'): (typeof fullFormats)['date'] {
  const format = fullFormats[name] as { validate: Test };
  return { ...format, validate: quickened(usual, format.validate) };
}

/** The formats of ajv-formats, with the same verdicts. The slowest of the common ones first try the usual spelling. */
export const FORMATS: typeof fullFormats = {
  ...fullFormats,
  date: quickenedMoment(USUAL_DATE, 'date'),
  'date-time': quickenedMoment(USUAL_INSTANT, 'date-time'),
  uri: quickened(USUAL_URI, fullFormats.uri as Test),
  uuid: (text: string) => isUsualUuid(text) || (fullFormats.uuid as RegExp).test(text),
};
