import { messageOf } from '../../../errors/fake-error.js';
import { getField } from '../../../values/records.js';
import { requestOf, type NoResponse, type Outcome, type SentRequest } from './exchange.js';

export interface Transport {
  readonly fetch: (request: Request) => Response | Promise<Response>;
  /** In milliseconds, for the request and the whole of its response. */
  readonly timeout: number;
  readonly maxResponseBytes: number;
}

/** With these codes no connection was made, so the request cannot be to blame. */
const UNREACHABLE = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT)$|CERT|^ERR_SSL/;
const WITHOUT_BODY = [204, 205, 304];

/** Sends a request once and buffers the response. It ends in time even with a `fetch` that ignores its signal. */
export async function transmit(request: SentRequest, transport: Transport): Promise<Outcome> {
  const { fetch, timeout, maxResponseBytes } = transport;
  const controller = new AbortController();
  let status: number | undefined;
  const fail = (kind: NoResponse['kind'], message: string): Outcome => ({ failure: { kind, message, status } });

  async function receive(): Promise<Outcome> {
    const response = await fetch(requestOf(request, controller.signal));
    if (response.type === 'opaqueredirect') return fail('network', 'the answer is a redirect, which browsers hide');
    ({ status } = response);
    const body = await readBody(response, maxResponseBytes, controller.signal);
    if (!body) return fail('tooLarge', `the response is larger than ${maxResponseBytes} bytes`);
    if (status < 200 || status > 599) return fail('network', `the status ${status} is not one of HTTP`);
    const isEmpty = body.size === 0 || WITHOUT_BODY.includes(status);
    return { response: new Response(isEmpty ? null : body, { status, headers: response.headers }) };
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<Outcome>((resolve) => {
    const problem = (): string => (status === undefined ? 'no response came' : 'the response did not end');
    timer = setTimeout(() => resolve(fail('timeout', `${problem()} within ${timeout} ms`)), timeout);
  });
  try {
    return await Promise.race([receive(), late]);
  } catch (error) {
    // Node's own message is only "fetch failed".
    const cause = getField(error, 'cause') ?? error;
    const code = String(getField(cause, 'code') ?? '');
    const reason = messageOf(cause).trim() || code;
    return UNREACHABLE.test(code) ? fail('dead', reason) : fail('network', `the connection failed: ${reason}`);
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

/** Gives nothing for a body of more than `mostBytes`, and reads no further. */
async function readBody({ body }: Response, mostBytes: number, signal: AbortSignal): Promise<Blob | undefined> {
  if (!body) return new Blob();
  const reader = body.getReader();
  signal.addEventListener('abort', () => void reader.cancel().catch(() => undefined));
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= mostBytes;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks);
    chunks.push(value);
    size += value.length;
  }
  return undefined;
}
