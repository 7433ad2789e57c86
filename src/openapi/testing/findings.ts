import { getField } from '../../values/records.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Answer } from './answer.js';
import { curlOf } from './client/curl.js';
import type { Secrets } from './client/secrets.js';
import type { Finding } from './types.js';

export interface Fault {
  readonly check: Finding['check'];
  readonly message: string;
  /** Tells this fault from others of the same check and operation. */
  readonly key?: string;
  /** A correct server might do this too, so it is only a warning. */
  readonly isDoubtful?: boolean;
}

interface Entry {
  fault: Fault;
  answer: Answer;
  occurrences: number;
}

const LONGEST_QUOTE = 160;

/** Keeps each distinct fault once, with the smallest request that showed it. */
export class Findings {
  readonly #entries = new Map<string, Entry>();
  readonly #failing = new WeakMap<Answer, string[]>();

  add(answer: Answer, fault: Fault): void {
    const key = JSON.stringify([answer.endpoint.route, fault.check, fault.key, Boolean(fault.isDoubtful)]);
    const known = this.#entries.get(key);
    if (answer.purpose.isReplay && !known) return;
    if (!fault.isDoubtful && (!known || answer.purpose.isReplay))
      this.#failing.set(answer, [...this.shownBy(answer), key]);
    if (!known) return void this.#entries.set(key, { fault, answer, occurrences: 1 });
    if (!answer.purpose.isReplay) known.occurrences++;
    if (sizeOf(answer) < sizeOf(known.answer)) Object.assign(known, { fault, answer });
  }

  /** The keys of the failures that this answer was the first to show, or that it showed again as a replay. */
  shownBy(answer: Answer): readonly string[] {
    return this.#failing.get(answer) ?? [];
  }

  has(endpoint: Endpoint, test: (fault: Fault) => boolean): boolean {
    return [...this.#entries.values()].some(({ answer, fault }) => answer.endpoint === endpoint && test(fault));
  }

  /** Masking waits until now, when every credential is known. */
  list(endpoints: readonly Endpoint[], secrets: Secrets, areDoubtful: boolean): Finding[] {
    return [...this.#entries.values()]
      .filter(({ fault }) => Boolean(fault.isDoubtful) === areDoubtful)
      .sort((a, b) => endpoints.indexOf(a.answer.endpoint) - endpoints.indexOf(b.answer.endpoint))
      .map(({ fault, answer, occurrences }) => ({
        check: fault.check,
        route: answer.endpoint.route,
        label: secrets.mask(answer.purpose.label),
        message: secrets.mask(fault.message) + reasonIn(answer, secrets),
        curl: curlOf(answer.exchange, secrets),
        ...(answer.status > 0 && { status: answer.status }),
        occurrences,
      }));
  }
}

function sizeOf({ exchange: { request } }: Answer): number {
  return request.url.length + [...request.headers].join().length + (request.body?.length ?? 0);
}

/** The server's own words for an error. */
function reasonIn({ status, body }: Answer, secrets: Secrets): string {
  const reason = [body, getField(body, 'error')]
    .flatMap((owner) => ['detail', 'message', 'error', 'title'].map((key) => getField(owner, key)))
    .find((text) => typeof text === 'string');
  return status >= 400 && reason ? `; the server said "${secrets.mask(reason).slice(0, LONGEST_QUOTE)}"` : '';
}
