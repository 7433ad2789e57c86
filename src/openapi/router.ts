import { BoundedCache, memoize, once } from '../values/memoize.js';
import type { Endpoint } from './document/endpoint.js';
import { PathTemplate, segmentsOf } from './document/path-template.js';

/** No template is this long, and subtracting a length from it leaves as many digits. */
const LONGEST = 999_999;

export interface Match {
  readonly endpoint: Endpoint;
  /** The texts of the path's variables, still escaped. */
  readonly variables: ReadonlyMap<string, string>;
  /** A sort key, lowest for the best match: the final slash counts first, then how much matched literal text. */
  readonly rank: string;
}

/** Finds the operations that a URL's path stands for. */
export class Router {
  /** Matches are cached because the cases of one operation look up the same path many times. */
  readonly #matches = new BoundedCache<string, Match[]>(8);
  readonly #templateOf = memoize(({ path }: Endpoint) => new PathTemplate(path));
  readonly #basePaths: () => PathTemplate[];

  constructor(
    private readonly endpoints: readonly Endpoint[],
    baseUrl: URL | undefined,
  ) {
    this.#basePaths = once(() => {
      const paths = baseUrl ? [baseUrl.pathname] : endpoints.flatMap((endpoint) => endpoint.basePaths());
      return [...new Set(paths).add('/')].map((path) => new PathTemplate(path));
    });
  }

  /** The operations of any method that match the path, with or without a server's base path, best first. */
  matches(pathname: string): Match[] {
    const segments = segmentsOf(pathname);
    return this.#basePaths()
      .flatMap((base) => {
        const rank = base.match(segments.slice(0, base.length), false)?.rank;
        return rank === undefined ? [] : this.#below(segments.slice(base.length), pathname.endsWith('/'), rank);
      })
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
    const rivals = this.#rivalsOf(endpoint, pathname);
    const own = rivals.find((match) => match.endpoint === endpoint);
    return rivals.filter((match) => match !== own && match.rank === own?.rank);
  }

  #rivalsOf({ method }: Endpoint, pathname: string): Match[] {
    const matches = this.#matches.get(pathname, () => this.#below(segmentsOf(pathname), pathname.endsWith('/'), ''));
    return matches.filter(({ endpoint }) => endpoint.method === method);
  }

  #below(segments: readonly string[], endsInSlash: boolean, baseRank: string): Match[] {
    return this.endpoints.flatMap((endpoint) => {
      const template = this.#templateOf(endpoint);
      const match = template.match(segments, endsInSlash);
      if (!match) return [];
      // Among templates of one shape the longer text wins, as `{name}.json` beats `{name}.{type}`.
      const brevity = /[13]/.test(match.rank) ? LONGEST - template.literalLength : LONGEST;
      const rank = `${match.isExact ? 0 : 1}${baseRank}${match.rank}${brevity}`;
      return [{ endpoint, variables: match.variables, rank }];
    });
  }
}
