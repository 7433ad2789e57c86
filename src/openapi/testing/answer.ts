import type { MessageValues } from '../check-message.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Exchange } from './client/exchange.js';
import type { Row } from './row.js';

/** Why a request is sent, and how it departs from an ordinary one. */
export interface Purpose {
  /** The answer to a `lookup` serves the ledger, and no check judges it. */
  readonly kind:
    | 'valid'
    | 'boundary'
    | 'awkward'
    | 'random'
    | 'invalid'
    | 'malformed'
    | 'credentials'
    | 'unknownId'
    | 'cleanup'
    | 'lookup';
  readonly label: string;
  /** The keys of the value that it is about, such as `['body', 'name']`. */
  readonly keys?: readonly string[];
  /** Spoils the written request, before the user's hook signs it. */
  readonly rewrite?: (request: Request) => Request | Promise<Request>;
  /** Spoils the request after that hook, which may be what adds the credentials. */
  readonly rewriteSigned?: (request: Request) => Request | Promise<Request>;
  /** True while a known fault is tried with less. Such a request finds nothing new. */
  readonly isReplay?: boolean;
}

/** A request's values with what came back. */
export interface Answer {
  readonly endpoint: Endpoint;
  readonly purpose: Purpose;
  readonly values: MessageValues;
  readonly exchange: Exchange;
  /** Zero where no answer came. */
  readonly status: number;
  /** The body, if it is JSON. */
  readonly body: unknown;
  readonly text: string;
  /** The row that the request made, or that a create gave back. */
  readonly made?: Row | undefined;
}

export const GONE = [404, 410];

export function isSuccess({ status }: Answer): boolean {
  return status >= 200 && status < 300;
}

/** A 429 says nothing about the request. */
export function isRefusal({ status }: Answer): boolean {
  return status >= 400 && status < 500 && status !== 429;
}

/** Whether the operation lists this very status, and not only a range or a default. */
export function documents({ responses }: Endpoint, status: number): boolean {
  return responses.has(String(status));
}

/** Whether the value at `inner` is the one at `outer`, or a part of it. */
export function isWithin(inner: readonly string[], outer: readonly string[]): boolean {
  return outer.every((key, at) => key === inner[at]);
}

/** A dotted path in which all elements of a list are one. */
export function fieldOf(path: readonly string[] = []): string {
  return path.filter((key) => !/^\d+$/.test(key)).join('.');
}

/** The name of the innermost field on a path. */
export function lastFieldOf(path: readonly string[]): string {
  return fieldOf(path).split('.').at(-1) ?? '';
}
