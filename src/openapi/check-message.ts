import type { Issue } from '../schema/validator.js';
import { setField, type Fields } from '../values/records.js';
import { show } from '../values/show.js';
import type { Message, Parameter, ParameterLocation } from './document/endpoint.js';
import type { Schemas } from './schemas/schemas.js';
import type { ContractIssue } from './types.js';
import { recutVariables } from './wire/adjacent-variables.js';
import { readBody, type Body } from './wire/bodies.js';
import { FORM, PERCENT, VERBATIM, type Escaping } from './wire/escaping.js';
import { getHeader, isSetCookie } from './wire/headers.js';
import { contentFor, isRange, kindOf } from './wire/media-types.js';
import { readPairs, readText, splitPairs } from './wire/read-styles.js';
import { readSetCookie } from './wire/set-cookie.js';
import { mayBe } from './wire/text-values.js';

/** A request or a response in its serialised form, before its values are parsed. */
export interface WireMessage {
  /** The texts of the path's variables, still escaped. */
  readonly variables?: ReadonlyMap<string, string>;
  /** Without the question mark. */
  readonly query?: string;
  readonly headers: Headers;
  readonly body: Body | undefined;
}

export type MessageValues = Record<ParameterLocation, Fields> & { body?: unknown };

const UNSTRUCTURED = /^(text\/(html|plain)\b|$)/i;

// A header that is sent twice is joined with a comma and a space.
const LISTED: Escaping = { ...VERBATIM, decode: (text) => text.trim() };

/** Parses a message's parameters and body, and finds where they break the contract. */
export function checkMessage(
  message: Message,
  wire: WireMessage,
  schemas: Schemas,
): { values: MessageValues; issues: ContractIssue[] } {
  const values: MessageValues = { path: {}, query: {}, headers: {}, cookies: {} };
  const variables = recutVariables(message.parameters, wire.variables ?? new Map(), (one) => schemas.treeOf(one));
  const issues = message.parameters.flatMap((parameter) => {
    const { location, name, required } = parameter;
    const value = readParameter(parameter, message, { ...wire, variables }, schemas);
    if (value === undefined) return required ? [missing(`${location}.${name}`)] : [];
    setField(values[location], name, value);
    if (parameter.mayBeEmpty && isSentEmpty(name, wire)) return [];
    return located([location, name], schemas.issuesIn(value, parameter));
  });
  const body = checkBody(message, wire.body, schemas);
  return { values: { ...values, body: body.value }, issues: [...issues, ...body.issues] };
}

function readParameter(parameter: Parameter, { parameters }: Message, wire: WireMessage, schemas: Schemas): unknown {
  const { location, name } = parameter;
  const node = schemas.treeOf(parameter);
  // Some stand-ins for Fetch lack `getSetCookie`.
  const cookies = location === 'headers' && isSetCookie(name) ? wire.headers.getSetCookie?.() : undefined;
  if (cookies?.length) return readSetCookie(cookies, node);
  if (location === 'path' || location === 'headers') {
    const text = location === 'path' ? wire.variables?.get(name) : getHeader(wire.headers, name);
    return text === undefined ? undefined : readText(parameter, text, node, location === 'path' ? PERCENT : LISTED);
  }
  const others = new Set(parameters.filter((other) => other.location === location).map((other) => other.name));
  return location === 'query'
    ? readPairs(parameter, splitPairs(wire.query ?? '', '&', FORM), node, FORM, others)
    : readPairs(parameter, splitPairs(wire.headers.get('cookie') ?? '', /; */, PERCENT), node, PERCENT, others);
}

function isSentEmpty(name: string, { query }: WireMessage): boolean {
  const texts = new URLSearchParams(query).getAll(name);
  return texts.length === 1 && texts[0] === '';
}

function checkBody(
  { contents, requiresBody }: Message,
  body: Body | undefined,
  schemas: Schemas,
): { value?: unknown; issues: ContractIssue[] } {
  if (contents.length === 0) return { issues: [] };
  const content = body && contentFor(contents, body.type);
  // An empty body is valid as a form without fields, a stream without records, or as an empty string.
  const mayBeEmpty =
    content &&
    requiresBody &&
    kindOf(body.type) !== 'json' &&
    (kindOf(body.type) === 'form' || content.itemSchema !== undefined || mayBe(schemas.treeOf(content), 'string'));
  if (!body || (body.text === '' && !mayBeEmpty)) {
    return { issues: requiresBody && contents.some(({ schema }) => schema !== undefined) ? [missing('body')] : [] };
  }
  if (!content) {
    const message = `must be ${contents.map(({ mediaType }) => mediaType).join(' or ')}, not ${show(body.type)}`;
    return { issues: [{ path: 'headers.content-type', keyword: 'contentType', message }] };
  }
  const node = schemas.treeOf(content);
  // A range admits any format, but a page or plain text holds an object or a list only if it is JSON.
  const mustBeJson =
    isRange(content.mediaType) &&
    UNSTRUCTURED.test(body.type) &&
    !mayBe(node, 'string') &&
    (mayBe(node, 'object') || mayBe(node, 'array'));
  const reading = readBody(content, mustBeJson ? { ...body, type: 'application/json' } : body, node);
  if (reading.kind === 'opaque') return { value: body.text, issues: [] };
  if (reading.kind === 'malformed') return { issues: [{ path: 'body', keyword: 'syntax', message: reading.message }] };
  return { value: reading.value, issues: located(['body'], schemas.issuesIn(reading.value, content)) };
}

function missing(path: string): ContractIssue {
  return { path, keyword: 'required', message: 'is required' };
}

function located(prefix: readonly string[], issues: readonly Issue[]): ContractIssue[] {
  return issues.map(({ path, keyword, message }) => ({ path: [...prefix, ...path].join('.'), keyword, message }));
}

export function describeIssues(issues: readonly ContractIssue[]): string {
  return issues.map(({ path, message }) => `${path} ${message}`).join('; ');
}
