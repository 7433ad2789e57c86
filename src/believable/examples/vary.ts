import { varyAddress, withReservedHosts } from './addresses.js';
import { varyCode } from './codes.js';
import { varyDate } from './dates.js';
import { varyLayout } from './layout.js';
import { varyNumber } from './numbers.js';
import type { Variation } from './variation.js';
import { varyWords } from './words.js';

const LONGEST = 2000;
const PLACEHOLDER =
  /^(string|str|text|number|integer|value|example|sample|test|foo|bar|baz|foo ?bar|todo|tbd|null|undefined|none|n\/a|placeholder|lorem ipsum.*|x{2,}|<.*>|\$?\{.*\}|\[.*\]|[^\p{L}\p{N}]*|0+(\.0+)?)$/isu;

/** Whether a sample says nothing about real values. One that is too long to be a field's value counts as well. */
export function isPlaceholder(sample: string | number): boolean {
  if (typeof sample === 'string') return sample.length > LONGEST || PLACEHOLDER.test(sample.trim());
  // A default of -1 means "none" or "no limit".
  return Math.abs(sample) < 1e-9 || sample === -1 || !(Math.abs(sample) < Number.MAX_SAFE_INTEGER);
}

/**
 * Varied texts with the shape of a sample. Dates lie shortly before `now`. `name` is the field's name in lower case,
 * which settles what an ambiguous sample is.
 *
 * @example varyText('AB-12', now).draw(random) // 'AB-57'
 */
export function varyText(sample: string, now: number, name = ''): Variation {
  const known = varyDate(sample, now) ?? varyAddress(sample) ?? varyCode(sample, name) ?? varyNumeral(sample, now);
  if (known) return known;
  const safe = withReservedHosts(sample);
  const layout = varyLayout(safe);
  return layout.size > 1 ? layout : varyWords(safe);
}

/** A number that is written as text. Other runs of digits are codes, and keep only their length. */
function varyNumeral(sample: string, now: number): Variation | undefined {
  const [numeral, fraction = ''] = /^-?(?:0|[1-9]\d{0,12})(?:\.(\d{1,12}))?$/.exec(sample) ?? [];
  if (!numeral) return undefined;
  const { kind, draw, respell } = varyNumber(Number(sample), now, fraction.length);
  const isCode = kind === 'number' || (respell !== undefined && !/^1[3-9]/.test(sample));
  if (isCode && /^\d+$/.test(sample)) return undefined;
  return {
    kind: `${kind} with ${fraction.length} decimals`,
    draw: (random) => draw(random).toFixed(fraction.length),
    ...(respell && { respell: (value) => respell(value)?.toFixed(fraction.length) }),
  };
}
