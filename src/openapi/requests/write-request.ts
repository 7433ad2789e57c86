import { getField, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { MessageValues, WireMessage } from '../check-message.js';
import type { Contract } from '../contract.js';
import type { Content, Encoding, Endpoint, Message, ParameterLocation } from '../document/endpoint.js';
import { fillTemplate, splitTemplate } from '../document/path-template.js';
import { writeBody } from '../wire/bodies.js';
import { FORM, PERCENT, RESERVED, Unsendable, VERBATIM, type Escaping } from '../wire/escaping.js';
import { setHeader } from '../wire/headers.js';
import { joinPairs, writePairs, writeText } from '../wire/write-styles.js';

export interface WrittenRequest extends WireMessage {
  /** Without the server's base path. */
  readonly pathname: string;
  readonly query: string;
}

/** Which of an operation's bodies to send, and under what media type if the document gives a range. */
export interface BodyChoice {
  readonly content: Content | undefined;
  readonly mediaType: string | undefined;
}

/** Serialises each value by its style. Throws `Unsendable` for what HTTP cannot carry. */
export function writeRequest(
  { router, requests }: Contract,
  endpoint: Endpoint,
  { content, mediaType }: BodyChoice,
  values: MessageValues,
): WrittenRequest {
  const message = endpoint.request();
  const pathname = fillTemplate(endpoint.path, (name) =>
    writeText(encodingOf(message, 'path', name), getField(values.path, name), PERCENT),
  );
  // URLs drop the segments "." and "..", even when they are escaped.
  const variables = /\/\.\.?(\/|$)/.test(pathname) ? undefined : router.variablesFor(endpoint, pathname);
  if (!variables) throw new Unsendable(`the path ${show(pathname)} would not reach this operation`);

  const joined = (location: ParameterLocation, separator: string, escaping: Escaping): string => {
    const pairs = Object.entries(values[location]).flatMap(([name, value]) => {
      const encoding = encodingOf(message, location, name);
      return writePairs(encoding, value, encoding.allowsReserved ? RESERVED : escaping);
    });
    return joinPairs(pairs, separator, escaping);
  };
  const query = [splitTemplate(endpoint.path).query, joined('query', '&', FORM)].filter(Boolean).join('&');
  const headers = writeHeaders(message, values.headers);
  const cookies = joined('cookies', '; ', PERCENT);
  if (cookies) headers.set('cookie', [headers.get('cookie'), cookies].filter(Boolean).join('; '));
  const hasBody = content && values.body !== undefined;
  const body = hasBody ? writeBody(content, values.body, requests.treeOf(content), mediaType) : undefined;
  if (body && (body.pairs || !headers.has('content-type'))) setHeader(headers, 'content-type', body.type);
  return { pathname, variables, query, headers, body };
}

export function writeHeaders(message: Message, values: Fields): Headers {
  const headers = new Headers();
  for (const [name, value] of Object.entries(values))
    setHeader(headers, name, writeText(encodingOf(message, 'headers', name), value, VERBATIM));
  return headers;
}

function encodingOf({ parameters }: Message, location: ParameterLocation, name: string): Encoding {
  const declared = parameters.find((parameter) => parameter.location === location && parameter.name === name);
  return declared ?? { name, style: 'form', explode: true };
}
