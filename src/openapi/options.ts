import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import { checkOptions } from '../fluent/settings.js';
import type { FakeOptions } from '../fluent/types/options.js';
import { isPlainObject } from '../values/records.js';
import type { Content } from './document/endpoint.js';
import { contentFor, preferredContent } from './wire/media-types.js';

/** The options of `Fake` among `options`, checked. `ownNames` are those that the caller reads itself. */
export function fakeOptionsIn(options: unknown, ownNames: readonly string[]): FakeOptions {
  if (!isPlainObject(options)) return checkOptions(options);
  const rest = Object.entries(options).filter(([name]) => !ownNames.includes(name));
  for (const [name, value] of rest) {
    const meant = ownNames.find((own) => isSlipFor(own, name));
    if (meant && value !== undefined)
      throw new FakeError('INVALID_OPTION', `there is no option "${name}"; did you mean "${meant}"?`);
  }
  return checkOptions(Object.fromEntries(rest));
}

/** Such as `header` for `headers`, or `baseURL` for `baseUrl`. */
function isSlipFor(own: string, name: string): boolean {
  const stem = (word: string): string => word.toLowerCase().replace(/s$/, '');
  return stem(own) === stem(name);
}

/** The content that `contentType` asks for, or the preferred one. `subject` says whose it is, for the message. */
export function chooseContent(
  contents: readonly Content[],
  contentType: unknown,
  subject: string,
): Content | undefined {
  if (contentType === undefined) return preferredContent(contents);
  const content = contentFor(contents, String(contentType));
  if (content) return content;
  const known = contents.map(({ mediaType }) => mediaType);
  throw new FakeError(
    'INVALID_OPTION',
    `${subject} has no content type "${String(contentType)}"; ${suggest(String(contentType), known)}`,
  );
}
