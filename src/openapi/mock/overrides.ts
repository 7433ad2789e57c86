import { fromCallback } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import { getField, isPlainObject } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import type { MockCall, MockReply, Override } from '../types.js';

const PARTS = ['status', 'headers', 'body'];

export function readOverrides(contract: Contract, overrides: unknown = {}): Map<Endpoint, Override> {
  if (!isPlainObject(overrides)) {
    const problem = `the option "overrides" must be an object by operation id or route, not ${show(overrides)}`;
    throw new FakeError('INVALID_OPTION', problem);
  }
  return new Map(
    Object.entries(overrides).map(([name, override]) => {
      const endpoint = contract.endpoint(name);
      return [endpoint, typeof override === 'function' ? (override as Override) : checkAnswer(override, endpoint)];
    }),
  );
}

export async function answerOf(override: Override, call: MockCall, endpoint: Endpoint): Promise<MockReply | Response> {
  // A fixed response is cloned because it is sent many times, and a body can be read only once.
  if (typeof override !== 'function') return isResponse(override) ? override.clone() : override;
  try {
    return checkAnswer(await override(call), endpoint);
  } catch (error) {
    throw fromCallback(error, `the override for ${endpoint.route}`);
  }
}

// Interceptors replace the global classes, so `instanceof` would miss some.
export function isResponse(answer: unknown): answer is Response {
  return typeof getField(answer, 'clone') === 'function';
}

function checkAnswer(answer: unknown = {}, { route }: Endpoint): MockReply | Response {
  if (isResponse(answer)) return answer;
  if (isPlainObject(answer) && Object.keys(answer).every((key) => PARTS.includes(key))) {
    const { status = 200, headers = {} } = answer;
    const isStatus = typeof status === 'number' && /^[2-5]\d\d$/.test(String(status));
    if (isStatus && headers instanceof Headers) return { ...answer, headers: Object.fromEntries(headers) };
    if (isStatus && isPlainObject(headers)) return answer;
  }
  const wanted = 'a Response, or { status, headers, body } with a status from 200 to 599';
  throw new FakeError('INVALID_OPTION', `the override for ${route} must give ${wanted}, not ${show(answer)}`);
}
