import { openapi, type TestOptions } from '../../../src/openapi/index.js';
import { serving, type Handler } from './servers/small-api.js';

/** Runs a contract test on these paths, against handlers in this process. */
export async function tryApi(paths: object, handlers: Handler[], options: TestOptions = {}) {
  const server = serving(...handlers);
  const api = openapi({ openapi: '3.0.3', paths });
  const report = await api.test({ baseUrl: 'http://127.0.0.1:1', fetch: server.fetch, seed: 1, ...options });
  const resultOf = (route: string) => report.operations.find((one) => one.route === route)!;
  const unreached = report.operations.filter(({ reached }) => !reached).map(({ route }) => route);
  return { ...server, report, resultOf, unreached };
}
