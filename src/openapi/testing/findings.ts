import type { Endpoint } from '../document/endpoint.js';
import { fieldOf, type Answer } from './answer.js';
import { curlOf } from './client/curl.js';
import type { Secrets } from './client/secrets.js';
import { reasonIn } from './report/reason.js';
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
  /** For a crash, the fields whose cases show it, and whether each did so again with other values. */
  readonly fields: Map<string, boolean>;
}

/** Keeps each distinct fault once, with the smallest request that showed it. */
export class Findings {
  readonly #entries = new Map<string, Entry>();
  readonly #failing = new WeakMap<Answer, string[]>();
  readonly #crashes = new WeakMap<Answer['exchange'], Entry>();

  add(answer: Answer, fault: Fault): void {
    const key = JSON.stringify([answer.endpoint.route, fault.check, fault.key, Boolean(fault.isDoubtful)]);
    const known = this.#entries.get(key);
    if (answer.purpose.isReplay && !known) return;
    // A smaller request may be refused for another reason, so a refusal is not shrunk.
    if (!fault.isDoubtful && fault.check !== 'validAccepted' && (!known || answer.purpose.isReplay))
      this.#failing.set(answer, [...this.shownBy(answer), key]);
    const entry = known ?? { fault, answer, occurrences: 1, fields: new Map() };
    if (fault.check === 'serverError' && answer.status > 0 && !answer.purpose.isReplay)
      this.#crashes.set(answer.exchange, entry);
    if (!known) return void this.#entries.set(key, entry);
    if (!answer.purpose.isReplay) known.occurrences++;
    // A shrunk request may be simpler and yet as long, as 501 is beside 750.
    const isShrunk = answer.purpose.kind === 'random' && answer.purpose.isReplay;
    const saving = sizeOf(known.answer) - sizeOf(answer);
    if (saving > 0 || (saving === 0 && isShrunk)) Object.assign(known, { fault, answer });
  }

  /** The keys of the failures that this answer was the first to show, or that it showed again as a replay. */
  shownBy(answer: Answer): readonly string[] {
    return this.#failing.get(answer) ?? [];
  }

  /** Whether this is a crash in a field that is not yet known to be its cause. */
  isUnexplained({ exchange, purpose }: Answer): boolean {
    return this.#crashes.get(exchange)?.fields.has(fieldOf(purpose.keys)) === false;
  }

  explain({ exchange, purpose }: Answer, isRepeated: boolean): void {
    this.#crashes.get(exchange)?.fields.set(fieldOf(purpose.keys), isRepeated);
  }

  has(endpoint: Endpoint, test: (fault: Fault) => boolean): boolean {
    return [...this.#entries.values()].some(({ answer, fault }) => answer.endpoint === endpoint && test(fault));
  }

  /** Masking waits until now, when every credential is known. */
  list(endpoints: readonly Endpoint[], secrets: Secrets, areDoubtful: boolean): Finding[] {
    return [...this.#entries.values()]
      .filter(({ fault, answer }) => Boolean(fault.isDoubtful) === areDoubtful && endpoints.includes(answer.endpoint))
      .sort((a, b) => endpoints.indexOf(a.answer.endpoint) - endpoints.indexOf(b.answer.endpoint))
      .map(({ fault, answer, occurrences, fields }) => ({
        check: fault.check,
        route: answer.endpoint.route,
        label: secrets.mask(answer.purpose.label),
        message: secrets.mask(fault.message) + reasonIn(answer, secrets),
        curl: curlOf(answer.exchange, secrets),
        ...(answer.status > 0 && { status: answer.status }),
        occurrences,
        causes: causesOf(fault, answer, fields).map((cause) => secrets.mask(cause)),
      }));
  }
}

/** A crash that comes and goes, or that ordinary requests meet too, has no field as its cause. */
function causesOf({ check, key = '' }: Fault, { status }: Answer, fields: Entry['fields']): string[] {
  if (check !== 'serverError' || status === 0) return [key];
  const isBound = key !== String(status) && fields.size > 0 && [...fields.values()].every(Boolean);
  return isBound ? [...fields.keys()].map((field) => `${status} ${field}`) : [String(status)];
}

function sizeOf({ exchange: { request } }: Answer): number {
  return request.url.length + [...request.headers].join().length + (request.body?.length ?? 0);
}
