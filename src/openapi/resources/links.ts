import { unlessRefused } from '../../errors/bugs.js';
import { groupedBy } from '../../values/lists.js';
import { once } from '../../values/memoize.js';
import type { Endpoint } from '../document/endpoint.js';

/** A link's word that a successful answer of `source` fills one parameter of `target`. */
export interface Feed {
  readonly source: Endpoint;
  readonly target: Endpoint;
  readonly parameter: string;
  readonly expression: unknown;
}

/** A document's links, from either end. */
export class Links {
  readonly #byName = once(
    () => new Map(this.endpoints.flatMap((one) => [[one.route, one] as const, [one.id ?? one.route, one] as const])),
  );
  readonly #byTarget = once(() =>
    groupedBy(
      this.endpoints.flatMap((one) => this.from(one)),
      ({ target }) => target.route,
    ),
  );

  constructor(private readonly endpoints: readonly Endpoint[]) {}

  from(source: Endpoint): Feed[] {
    return [...source.responses]
      .flatMap(([status, read]) => (status.startsWith('2') ? (unlessRefused(() => read().links?.())[0] ?? []) : []))
      .flatMap(({ operationId, route, parameters }) => {
        const target = this.#byName().get(operationId ?? route ?? '');
        if (!target) return [];
        return Object.entries(parameters).map(([name, expression]) => {
          return { source, target, parameter: name.replace(/^(path|query|header|cookie)\./, ''), expression };
        });
      });
  }

  to(target: Endpoint): readonly Feed[] {
    return this.#byTarget().get(target.route) ?? [];
  }
}
