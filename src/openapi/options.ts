import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import { checkOptions } from '../fluent/settings.js';
import type { FakeOptions } from '../fluent/types/options.js';
import { isPlainObject } from '../values/records.js';
import { parseUrl } from '../values/url.js';
import type { Content } from './document/endpoint.js';
import { contentFor, preferredContent } from './wire/media-types.js';

/** The options of `Fake` among `options`, checked. `ownNames` are those that the caller reads itself. */
export function fakeOptionsIn(options: unknown, ownNames: readonly string[]): FakeOptions {
  return checkOptions(options, isPlainObject(options) ? ownNames : []);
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

export function readBaseUrl(given: unknown): URL {
  const url = parseUrl(String(given));
  if (url?.host && !url.username && !url.password) return url;
  const wanted = 'an absolute URL without credentials, such as "http://127.0.0.1:3000/v1"';
  throw new FakeError('INVALID_OPTION', `the option "baseUrl" must be ${wanted}`);
}
