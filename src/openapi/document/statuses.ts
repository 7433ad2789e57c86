import { FakeError } from '../../errors/fake-error.js';
import { show } from '../../values/show.js';
import type { Endpoint, Message } from './endpoint.js';

/** The response for exactly that status, or else for its range, or else the default. */
export function findResponse({ responses }: Endpoint, status: number | string): Message | undefined {
  const key = String(status).replace(/xx$/i, 'XX');
  const fallbacks = /^[1-5](\d\d|XX)$/.test(key) ? [`${key[0]}XX`, 'default'] : [];
  return responses.get([key, ...fallbacks].find((candidate) => responses.has(candidate)) ?? key)?.();
}

export function responseFor(endpoint: Endpoint, status: number | string): Message {
  const response = findResponse(endpoint, status);
  if (response) return response;
  const known = [...endpoint.responses.keys()].join(', ');
  const remedy = known ? `choose from ${known}` : 'it documents none';
  throw new FakeError('UNKNOWN_OPERATION', `${endpoint.route} has no response ${show(status)}; ${remedy}`);
}

/**
 * The default status: the lowest success or redirect, else 200 if there is a `default` response, else the lowest one
 * documented. 304 is no redirect, since it answers only a conditional request.
 */
export function usualStatus({ responses }: Endpoint): number {
  const statuses = [...responses.keys()].filter((key) => /^[2-5](\d\d|XX)$/.test(key)).sort();
  const usual = statuses.find((key) => key < '4' && key !== '304') ?? (responses.has('default') ? '200' : statuses[0]);
  return usual === '3XX' ? 302 : Number((usual ?? '200').replace('XX', '00'));
}

/** Whether the operation documents only errors, as some do that take success for granted. */
export function omitsSuccess({ responses }: Endpoint): boolean {
  return [...responses.keys()].every((key) => /^[45]/.test(key));
}

/** Whether the operation's only success is a 1xx, as that of a WebSocket is. */
export function onlySwitches({ responses }: Endpoint): boolean {
  const statuses = [...responses.keys()];
  const hasInterim = statuses.some((key) => key.startsWith('1'));
  return hasInterim && !statuses.some((key) => /^[23]/.test(key) || (key === 'default' && !responses.has('101')));
}

/** Whether the document neither describes the status nor rules it out. OpenAPI 3.1 lets it list no responses. */
export function isLeftOpen(endpoint: Endpoint, status: number): boolean {
  return endpoint.responses.size === 0 || (status >= 200 && status < 300 && omitsSuccess(endpoint));
}

export function allowsBody(status: number): boolean {
  return status !== 204 && status !== 205 && status !== 304;
}
