import { show } from '../../values/show.js';
import type { Endpoint } from '../document/endpoint.js';
import { findResponse, isLeftOpen } from '../document/statuses.js';
import { problem } from './problem.js';

const NAMES = ['code', 'example', 'dynamic'];

/** What a request asks of the mock, in Prism's words. */
export interface Preference {
  readonly status?: number | undefined;
  /** The name of one of the response's examples. */
  readonly example?: string | undefined;
  /** Whether to generate the body, rather than take the document's examples. */
  readonly isDynamic?: boolean | undefined;
}

/** Reads `Prefer: code=404, example=name, dynamic=true`, or `?__code=404` and so on. A response says what is wrong. */
export function preferenceOf({ headers, url }: Request, endpoint: Endpoint): Preference | Response {
  const preferences = preferencesIn(headers.get('prefer') ?? '');
  // An empty value is the same as none.
  const [code, example, dynamic] = NAMES.map(
    (name) => preferences.get(name) || (new URL(url).searchParams.get(`__${name}`) ?? undefined),
  );
  if (code !== undefined && !/^[2-5]\d\d$/.test(code))
    return problem(422, `the preferred code must be a status from 200 to 599, not ${show(code)}`);
  if (dynamic !== undefined && !/^(true|false)$/i.test(dynamic))
    return problem(422, `the preference "dynamic" must be true or false, not ${show(dynamic)}`);
  const status = code === undefined ? undefined : Number(code);
  if (status !== undefined && !findResponse(endpoint, status) && !isLeftOpen(endpoint, status)) {
    const known = [...endpoint.responses.keys()].join(', ');
    return problem(404, `${endpoint.route} has no response ${status} to prefer; choose from ${known}`);
  }
  return { status, example, isDynamic: dynamic === undefined ? undefined : /^t/i.test(dynamic) };
}

/**
 * Reads a `Prefer` header by RFC 7240, where the first of a name counts. What follows a semicolon is a parameter of the
 * preference before it, so it counts only after one of ours, as in `code=404; example=gone`.
 */
function preferencesIn(header: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const preference of header.match(/(?:"(?:[^"\\]|\\.)*"|[^,])+/g) ?? []) {
    for (const part of preference.match(/(?:"(?:[^"\\]|\\.)*"|[^;])+/g) ?? []) {
      const [, word = '', quoted, bare = ''] = /^\s*([^\s=]*)\s*(?:=\s*(?:"((?:[^"\\]|\\.)*)"|(.*)))?/.exec(part) ?? [];
      const name = word.toLowerCase();
      if (!NAMES.includes(name)) break;
      if (!values.has(name)) values.set(name, quoted?.replace(/\\(.)/g, '$1') ?? bare.trim());
    }
  }
  return values;
}
