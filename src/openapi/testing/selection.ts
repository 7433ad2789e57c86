import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import type { OperationFilter, TestOptions } from './types.js';

const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS', 'QUERY'];

export function isSafe({ method }: { readonly method: string }): boolean {
  return SAFE_METHODS.includes(method.toUpperCase());
}

/** Which operations the filters leave to test, and which may be called on their behalf. */
export class Selection {
  readonly #included: Set<Endpoint>[];
  readonly #excluded: Set<Endpoint>[];
  readonly #isReadOnly: boolean;

  constructor(contract: Contract, { include = {}, exclude = {} }: TestOptions) {
    this.#included = matchesOf(contract, include, 'include');
    this.#excluded = matchesOf(contract, exclude, 'exclude');
    this.#isReadOnly = include.methods?.every((method) => isSafe({ method })) ?? false;
  }

  isTested(endpoint: Endpoint): boolean {
    return this.mayCall(endpoint) && this.#included.every((matches) => matches.has(endpoint));
  }

  /** Whoever asks for safe methods alone expects that nothing is written. */
  mayCall(endpoint: Endpoint): boolean {
    return !this.#excluded.some((matches) => matches.has(endpoint)) && (!this.#isReadOnly || isSafe(endpoint));
  }
}

/** One set for each list of the filter. A name that matches nothing is refused, since a typo could expose a route. */
function matchesOf(
  contract: Contract,
  { tags, methods, operations }: OperationFilter,
  option: string,
): Set<Endpoint>[] {
  const { endpoints } = contract.document;
  const refuse = (kind: string, name: string, known: readonly string[]): never => {
    const remedy = suggest(name, [...new Set(known)]);
    throw new FakeError('INVALID_OPTION', `"${name}" in "${option}.${kind}" matches no operation; ${remedy}`);
  };
  const byTag = (tag: string): Endpoint[] => {
    const found = endpoints.filter((endpoint) => endpoint.tags.includes(tag));
    return found.length > 0
      ? found
      : refuse(
          'tags',
          tag,
          endpoints.flatMap((endpoint) => endpoint.tags),
        );
  };
  const byMethod = (method: string): Endpoint[] => {
    const known = [...SAFE_METHODS, 'POST', 'PUT', 'PATCH', 'DELETE', ...endpoints.map((one) => one.method)];
    if (!known.includes(method.toUpperCase())) refuse('methods', method, known);
    return endpoints.filter((endpoint) => endpoint.method.toUpperCase() === method.toUpperCase());
  };
  const byName = (name: string): Endpoint[] => {
    const parts = name.replace(/^\w+(?= )/, (method) => method.toUpperCase()).split('*');
    const pattern = new RegExp(`^${parts.map((part) => part.replace(/[^\w\s]/g, '\\$&')).join('.*')}$`);
    const found = endpoints.filter(({ id, route, path }) =>
      [id, route, path].some((text) => text && pattern.test(text)),
    );
    const known = endpoints.map(({ id, route }) => (name.includes('/') ? route : (id ?? route)));
    return found.length > 0 ? found : refuse('operations', name, known);
  };
  return [tags?.flatMap(byTag), methods?.flatMap(byMethod), operations?.flatMap(byName)].flatMap((found) =>
    found ? [new Set(found)] : [],
  );
}
