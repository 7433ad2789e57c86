import { FakeError } from '../errors/fake-error.js';
import { getField } from '../values/records.js';
import { show } from '../values/show.js';
import { checkMessage } from './check-message.js';
import type { Endpoint } from './document/endpoint.js';
import { allowsBody, findResponse, isLeftOpen } from './document/statuses.js';
import type { Schemas } from './schemas/schemas.js';
import type { ContractIssue } from './types.js';
import { receiveBody } from './wire/bodies.js';

export async function checkResponse(
  endpoint: Endpoint,
  response: Response,
  schemas: Schemas,
): Promise<ContractIssue[]> {
  if (typeof getField(response, 'clone') !== 'function') {
    const found = response instanceof Promise ? 'a promise; await it' : show(response);
    throw new FakeError('INVALID_ARGUMENT', `checkResponse takes a Fetch Response, not ${found}`);
  }
  if (response.bodyUsed)
    throw new FakeError('INVALID_ARGUMENT', "the response's body has been read; call checkResponse before reading it");
  const { status, headers } = response;
  if (isLeftOpen(endpoint, status)) return [];
  const documented = findResponse(endpoint, status);
  if (!documented) {
    const known = [...endpoint.responses.keys()];
    return [{ path: 'status', keyword: 'status', message: `must be ${known.join(' or ')}, not ${status}` }];
  }
  const message = allowsBody(status) && endpoint.method !== 'HEAD' ? documented : { ...documented, contents: [] };
  const body = message.contents.length > 0 ? await receiveBody(response) : undefined;
  return checkMessage(message, { headers, body }, schemas).issues;
}
