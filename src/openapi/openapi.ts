import { refuseExtra, refusingExtra } from '../errors/extra-arguments.js';
import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import { checkOptions } from '../fluent/settings.js';
import { memoize } from '../values/memoize.js';
import { getField } from '../values/records.js';
import { backendOf } from './backend/backend.js';
import { Contract } from './contract.js';
import type { Endpoint } from './document/endpoint.js';
import { mockFetch } from './mock/mock-fetch.js';
import { operationOf } from './operation.js';
import { fakeOptionsIn, readBaseUrl } from './options.js';
import { servable } from './served.js';
import { testApi } from './testing/test-api.js';
import type { Api, ApiOptions } from './types.js';
import { requireFetchApi } from './wire/fetch-api.js';

/**
 * Reads a parsed Swagger 2.0, OpenAPI 3.0 or OpenAPI 3.1 document, to make its data and requests, check responses and
 * mock it. The document is never changed, and nothing is fetched.
 * @example const pet = openapi(document, { seed: 1 }).operation('GET /pets/{id}').response(200).build();
 */
export function openapi(document: object, options?: ApiOptions, ...extra: []): Api {
  refuseExtra('openapi', [document, options, ...extra], 2);
  const defaults = fakeOptionsIn(options, ['baseUrl', 'overrides', 'validate']);
  const baseUrl = options?.baseUrl === undefined ? undefined : readBaseUrl(options.baseUrl);
  const contract = new Contract(document, defaults, baseUrl);
  const { endpoints, references } = contract.document;
  const operationFor = memoize((endpoint: Endpoint) => operationOf(contract, endpoint));
  const api: Api = {
    operations: endpoints.map(operationFor),
    operation: (idOrRoute) => operationFor(contract.endpoint(idOrRoute)),
    schema(name, own) {
      const schema = getField(references.schemas, name);
      if (schema !== undefined)
        return contract.builderFor(contract.components, { schema, examples: () => [] }, checkOptions(own));
      const remedy = suggest(String(name), Object.keys(references.schemas));
      throw new FakeError('UNKNOWN_OPERATION', `the document has no schema "${String(name)}"; ${remedy}`);
    },
    async test(own) {
      requireFetchApi('api.test', 'TextEncoder', 'TextDecoder', ...(own?.fetch ? [] : ['fetch']));
      return testApi(contract, own, operationFor);
    },
    backend: (own) => backendOf(contract, own, options),
    fetch: mockFetch(contract, options?.overrides, options?.validate),
  };
  return servable(refusingExtra({ operation: 1, schema: 2, test: 1, backend: 1 }, api), contract);
}
