import { refusingExtra } from '../errors/extra-arguments.js';
import { FakeError } from '../errors/fake-error.js';
import type { Builder } from '../fluent/types/builder.js';
import { isObject } from '../values/records.js';
import { checkResponse } from './check-response.js';
import type { Contract } from './contract.js';
import type { Endpoint, Message } from './document/endpoint.js';
import { responseFor, usualStatus } from './document/statuses.js';
import { withOutcome } from './mock/outcome-rules.js';
import { chooseContent, fakeOptionsIn } from './options.js';
import { requestCases } from './requests/cases.js';
import { RequestMaker } from './requests/request-maker.js';
import type { Schemas } from './schemas/schemas.js';
import type { BodyOptions, Operation } from './types.js';

export function operationOf(contract: Contract, endpoint: Endpoint): Operation {
  const { id, method, path, route } = endpoint;

  function bodyOf<Body>(
    message: Message,
    schemas: Schemas,
    subject: string,
    options?: BodyOptions,
    status?: number,
  ): Builder<Body> {
    const fakeOptions = fakeOptionsIn(options, ['contentType']);
    const content = chooseContent(message.contents, options?.contentType, subject);
    if (!content)
      throw new FakeError('UNKNOWN_OPERATION', `${subject} has no body to build; check the route and the status`);
    const own = status ? withOutcome(fakeOptions, schemas.treeOf(content), status) : fakeOptions;
    return contract.builderFor(schemas, content, own);
  }

  const operation: Operation = {
    id,
    method,
    path,
    route,
    statuses: [...endpoint.responses.keys()],
    requestBody: (options) => bodyOf(endpoint.request(), contract.requests, `the request of ${route}`, options),
    response(status = usualStatus(endpoint), options) {
      if (isObject(status))
        throw new FakeError('INVALID_ARGUMENT', 'response takes the status first, as in response(200, { seed: 1 })');
      return bodyOf(
        responseFor(endpoint, status),
        contract.responses,
        `the response ${status} of ${route}`,
        options,
        Number(String(status).replace(/xx$/i, '00')),
      );
    },
    request: (options) => new RequestMaker(contract, endpoint, options).valid().request,
    cases: (options) => requestCases(new RequestMaker(contract, endpoint, options)),
    checkResponse: (response) => checkResponse(endpoint, response, contract.responses),
  };
  return refusingExtra({ requestBody: 1, response: 2, request: 1, cases: 1, checkResponse: 1 }, operation);
}
