import type { Endpoint } from '../document/endpoint.js';
import { parametersOf, type Shape, type Shapes } from './shapes.js';

/** A parameter of a query, or one field of a parameter that is an object. */
export interface QueryField {
  /** As the URL spells it, such as `limit` or `page[size]`. */
  readonly name: string;
  /** Where it sits among the query's values. */
  readonly path: readonly string[];
  readonly shape: Shape;
}

export function queryFieldsOf(endpoint: Endpoint, shapes: Shapes): readonly QueryField[] {
  return parametersOf(endpoint)
    .filter(({ location }) => location === 'query')
    .flatMap(({ name, schema, style, explode }) => {
      const shape = shapes.of(schema);
      if (shape.isScalar || shape.fields().size === 0) return [{ name, path: [name], shape }];
      return [...shape.fields()].map(([key, field]) => ({
        name: style === 'form' && explode ? key : `${name}[${key}]`,
        path: [name, key],
        shape: field,
      }));
    });
}
