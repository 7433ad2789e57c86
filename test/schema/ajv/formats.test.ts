import { fullFormats } from 'ajv-formats/dist/formats.js';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FORMATS } from '../../../src/schema/ajv/formats.js';

const DAY = '20[0-2][0-9]-[01][0-9]-[0-3][0-9]';

it.each([
  ['date', `^${DAY}$`],
  ['date-time', `^${DAY}T[0-2][0-9]:[056][09]:[056][09](\\.[0-9]{0,12})?Z?$`],
  ['uri', '^https?://[a-zA-Z0-9._:%-]{0,6}(/[a-zA-Z0-9_./% -]{0,6})?$'],
  ['uuid', '^[0-9a-f]{7}[a-gA-](-[0-9a-f]{4}){2}[0-][0-9a-f]{4}-[0-9a-f]{11,13}$'],
] as const)('judges a %s as ajv-formats does', (name, nearMisses) => {
  const [ours, theirs] = [FORMATS, fullFormats].map(
    (formats: any) => formats[name].validate ?? formats[name].test?.bind(formats[name]) ?? formats[name],
  );
  fc.assert(
    fc.property(fc.stringMatching(new RegExp(nearMisses)), (text) => void expect(ours(text)).toBe(theirs(text))),
    { seed: 1, numRuns: 3000 },
  );
});
