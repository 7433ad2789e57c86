import { BoundedCache, memoize, once } from '../values/memoize.js';
import type { Endpoint } from './document/endpoint.js';
import { PathTemplate, segmentsOf } from './document/path-template.js';

export interface Match {
  readonly endpoint: Endpoint;
  /** The texts of the path's variables, still escaped. */
  readonly variables: ReadonlyMap<string, string>;
  /** A sort key. A lower one means that more of the path matched literal text. */
  readonly rank: string;
}

/** Finds the operations that a URL's path stands for. */
export class Router {
  /** Matches are cached because the cases of one operation look up the same path many times. */
  readonly #matches = new BoundedCache<string, Match[]>(8);
  readonly #templateOf = memoize(({ path }: Endpoint) => new PathTemplate(path));
  readonly #basePaths: () => string[][];

  constructor(
    private readonly endpoints: readonly Endpoint[],
    baseUrl: URL | undefined,
  ) {
    this.#basePaths = once(() => {
      const servers = new Set(baseUrl ? [baseUrl.href] : endpoints.flatMap((endpoint) => endpoint.servers()));
      return [...new Set([...servers].map((url) => new URL(url).pathname)).add('/')].map(segmentsOf);
    });
  }

  /** The operations of any method that match the path, with or without a server's base path, best first. */
  matches(pathname: string): Match[] {
    const segments = segmentsOf(pathname);
    return this.#basePaths()
      .filter((base) => base.every((segment, at) => segment === segments[at]))
      .flatMap((base) => this.#below(segments.slice(base.length), '0'.repeat(base.length)))
      .sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank));
  }

  /**
   * The variables of `pathname`, which has no base path. Undefined if another operation matches it better, as
   * `/pets/mine` beats `/pets/{id}`.
   */
  variablesFor(endpoint: Endpoint, pathname: string): ReadonlyMap<string, string> | undefined {
    const rivals = this.#rivalsOf(endpoint, pathname);
    const own = rivals.find((match) => match.endpoint === endpoint);
    return own && rivals.every(({ rank }) => rank >= own.rank) ? own.variables : undefined;
  }

  /** The other operations of the same method whose templates match `pathname` equally well. */
  twinsOf(endpoint: Endpoint, pathname: string): Match[] {
    const { rank } = this.#templateOf(endpoint);
    return this.#rivalsOf(endpoint, pathname).filter((match) => match.endpoint !== endpoint && match.rank === rank);
  }

  #rivalsOf({ method }: Endpoint, pathname: string): Match[] {
    const matches = this.#matches.get(pathname, () => this.#below(segmentsOf(pathname), ''));
    return matches.filter(({ endpoint }) => endpoint.method === method);
  }

  #below(segments: readonly string[], baseRank: string): Match[] {
    return this.endpoints.flatMap((endpoint) => {
      const template = this.#templateOf(endpoint);
      const variables = template.match(segments);
      return variables ? [{ endpoint, variables, rank: baseRank + template.rank }] : [];
    });
  }
}
