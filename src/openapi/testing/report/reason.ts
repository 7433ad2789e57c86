import { leavesIn } from '../../../values/records.js';
import type { Answer } from '../answer.js';
import type { Secrets } from '../client/secrets.js';

export const QUOTE_START = '; the server said ';
const LONGEST_QUOTE = 200;
/** The fields that hold a sentence for people, and those that only wrap one or serve machines. */
const SENTENCE =
  /^(details?|messages?|msg|errors?|error_?(description|message)|reason|description|title|non_field_errors)$/i;
const MACHINERY =
  /^(id|name|type|code|status|loc|path|pointer|instance|url|stack|input|time(stamp)?|\w*(trace|request)_?id)$/i;

/** The server's own words for an error, from text, markup or JSON of any shape, ready to end a message with. */
export function reasonIn({ status, body, text }: Answer, secrets: Secrets): string {
  if (status < 400) return '';
  const words = body === undefined ? withoutMarkup(text) : sentencesIn(body).join('; ');
  // Masking comes first, since a credential that is cut short would not be recognised.
  const reason = secrets.mask(words).replace(/\s+/g, ' ').trim();
  return reason && `${QUOTE_START}"${reason.slice(0, LONGEST_QUOTE)}${reason.length > LONGEST_QUOTE ? '…' : ''}"`;
}

function withoutMarkup(text: string): string {
  if (text.includes('\uFFFD')) return '';
  const start = text.slice(0, 20_000);
  return /^\s*</.test(start) ? start.replace(/<(style|script|head)\b[^]*?<\/\1>|<[^<>]*>/gi, ' ') : start;
}

/** The deepest come first, since an outer message often says only that there are details. */
function sentencesIn(body: unknown): string[] {
  const leaves = leavesIn(body, (leaf) => typeof leaf === 'string' && leaf !== '').map(({ path, leaf }) => {
    const name = path.findLast((key) => !/^\d+$/.test(key)) ?? '';
    const isListed = name !== path.at(-1) && name !== 'loc' && name !== 'path';
    const isSentence = name === '' || SENTENCE.test(name);
    // A list of messages under a field's name is about that field, even one called `name`.
    const isNoise = !isSentence && !isListed && MACHINERY.test(name) && !/\s/.test(String(leaf));
    const isAboutField =
      !isNoise &&
      SENTENCE.test(path.findLast((key) => key !== name && !/^\d+$/.test(key)) ?? '') &&
      /\s/.test(String(leaf)) &&
      name !== 'input';
    return {
      text: isSentence ? String(leaf) : `${name}: ${String(leaf)}`,
      depth: path.length,
      isSentence: isSentence || isAboutField,
      isNoise,
    };
  });
  const choices = [leaves.filter((one) => one.isSentence), leaves.filter((one) => !one.isNoise), leaves];
  const chosen =
    choices.find((some) => some.some(({ text }) => /\s/.test(text))) ?? choices.find((some) => some.length > 0) ?? [];
  return [...new Set(chosen.sort((one, other) => other.depth - one.depth).map(({ text }) => text))];
}
