import { suggest } from '../../errors/suggest.js';
import { show } from '../../values/show.js';
import { describeIssues } from '../check-message.js';
import type { Contract } from '../contract.js';
import type { Content, Endpoint } from '../document/endpoint.js';
import { findResponse, isLeftOpen } from '../document/statuses.js';
import { problem } from './problem.js';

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
  const pairs = [...(headers.get('prefer') ?? '').matchAll(/(?:^|[,;\s])(\w+)\s*=\s*(?:"([^"]*)"|([^,;]*))/g)];
  const [code, example, dynamic] = ['code', 'example', 'dynamic'].map((name) => {
    const pair = pairs.find(([, key]) => key?.toLowerCase() === name);
    return pair?.[2] ?? pair?.[3]?.trim() ?? new URL(url).searchParams.get(`__${name}`) ?? undefined;
  });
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

/** The example of that name, or a response that says why it cannot be sent. `subject` names the response. */
export function namedExample(
  { responses }: Contract,
  content: Content | undefined,
  name: string,
  subject: string,
): { value: unknown } | Response {
  const examples = content?.namedExamples?.() ?? new Map<string, unknown[]>();
  const readings = examples.get(name);
  if (!content || !readings) {
    const remedy = examples.size > 0 ? suggest(name, [...examples.keys()]) : 'it has no named examples';
    return problem(404, `${subject} has no example ${show(name)} to prefer; ${remedy}`);
  }
  const value = readings.find((reading) => responses.issuesIn(reading, content).length === 0);
  if (value !== undefined) return { value };
  if (readings.length === 0)
    return problem(500, `the example ${show(name)} of ${subject} has no value in the document`);
  const issues = responses
    .issuesIn(readings[0], content)
    .map((issue) => ({ ...issue, path: ['body', ...issue.path].join('.') }));
  return problem(500, `the example ${show(name)} of ${subject} breaks its schema: ${describeIssues(issues)}`, issues);
}
