import { getField, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { MessageValues, WireMessage } from '../check-message.js';
import type { Contract } from '../contract.js';
import type { Content, Encoding, Endpoint, Message, Parameter, ParameterLocation } from '../document/endpoint.js';
import { fillTemplate, splitTemplate } from '../document/path-template.js';
import { writeBody } from '../wire/bodies.js';
import { COOKIE, CREDENTIAL, FORM, PERCENT, reserving, Unsendable, VERBATIM } from '../wire/escaping.js';
import { isSetCookie, setHeader } from '../wire/headers.js';
import { writeSetCookie } from '../wire/set-cookie.js';
import { joinPairs, queryEscaping, writePairs, writeText } from '../wire/write-styles.js';
import { kindOf } from '../wire/media-types.js';
import { partHeadersOf } from './part-headers.js';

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
  contract: Contract,
  endpoint: Endpoint,
  { content, mediaType }: BodyChoice,
  values: MessageValues,
): WrittenRequest {
  const { router, requests } = contract;
  const message = endpoint.request();
  const pathname = fillTemplate(endpoint.path, (name) => {
    const encoding = encodingOf(message, 'path', name);
    return writeText(encoding, getField(values.path, name), encoding.allowsReserved ? reserving('$&+:@') : PERCENT);
  });
  // URLs drop the segments "." and "..", even when they are escaped.
  const variables = /\/\.\.?(\/|$)/.test(pathname) ? undefined : router.variablesFor(endpoint, pathname);
  if (!variables) throw new Unsendable(`the path ${show(pathname)} would lead somewhere else than this operation`);

  const query = [splitTemplate(endpoint.path).query, ...writeQuery(contract, message, values.query)]
    .filter(Boolean)
    .join('&');
  const headers = writeHeaders(message, values.headers);
  const cookies = writeCookies(contract, message, values.cookies);
  if (cookies) headers.set('cookie', [headers.get('cookie'), cookies].filter(Boolean).join('; '));
  const hasBody = content && values.body !== undefined;
  const body = hasBody
    ? writeBody(content, values.body, requests.treeOf(content), mediaType, partHeadersOf(contract))
    : undefined;
  if (body && (body.parts || !headers.has('content-type'))) setHeader(headers, 'content-type', body.type);
  return { pathname, variables, query, headers, body };
}

function writeQuery({ requests }: Contract, message: Message, values: Fields): string[] {
  return Object.entries(values).map(([name, value]) => {
    const whole = declaredAs(message, 'query', name)?.wholeQuery;
    if (whole) {
      const { type, text } = writeBody(whole, value, requests.treeOf(whole));
      return kindOf(type) === 'form' && typeof value !== 'string' ? text : PERCENT.encode(text);
    }
    const encoding = encodingOf(message, 'query', name);
    return joinPairs(writePairs(encoding, value, queryEscaping(encoding, value)), '&', FORM);
  });
}

function writeCookies({ document }: Contract, message: Message, values: Fields): string {
  const isCredential = (name: string): boolean =>
    !declaredAs(message, 'cookies', name) ||
    document.securitySchemes().some(({ credential }) => credential?.location === 'cookies' && credential.name === name);
  const pairs = Object.entries(values).flatMap(([name, value]) => {
    const encoding = encodingOf(message, 'cookies', name);
    if (encoding.style === 'cookie') return writePairs(encoding, value, COOKIE);
    return writePairs(
      encoding,
      value,
      isCredential(name) ? CREDENTIAL : encoding.allowsReserved ? reserving('$&+/:=?@') : PERCENT,
    );
  });
  return joinPairs(pairs, '; ', PERCENT);
}

export function writeHeaders(message: Message, values: Fields): Headers {
  const headers = new Headers();
  for (const [name, value] of Object.entries(values)) {
    const encoding = encodingOf(message, 'headers', name);
    setHeader(headers, name, isSetCookie(name) ? writeSetCookie(value) : writeText(encoding, value, VERBATIM));
  }
  return headers;
}

function declaredAs({ parameters }: Message, location: ParameterLocation, name: string): Parameter | undefined {
  return parameters.find((parameter) => parameter.location === location && parameter.name === name);
}

function encodingOf(message: Message, location: ParameterLocation, name: string): Encoding {
  return declaredAs(message, location, name) ?? { name, style: 'form', explode: true };
}
