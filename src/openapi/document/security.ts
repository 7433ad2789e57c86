import { getField, type Fields } from '../../values/records.js';
import { locationOf, type SecurityScheme } from './endpoint.js';
import { fieldsOf, listOf, textOf } from './fields.js';
import type { References } from './references.js';

const AUTHORIZATION = { location: 'headers', name: 'authorization' } as const;

/** Reads a document's security schemes, and the requirements that name them. */
export class Security {
  readonly #defined: Fields;

  constructor(
    private readonly document: Fields,
    private readonly references: References,
  ) {
    this.#defined = fieldsOf(document.securityDefinitions ?? getField(document.components, 'securitySchemes'));
  }

  schemes(): SecurityScheme[] {
    return Object.keys(this.#defined).map((id) => this.#scheme(id));
  }

  /** An operation's own requirements replace the document's, even if it lists none. */
  requiredBy(operation: Fields): SecurityScheme[][] {
    return listOf(operation.security ?? this.document.security).map((requirement) =>
      Object.keys(fieldsOf(requirement)).map((id) => this.#scheme(id)),
    );
  }

  #scheme(id: string): SecurityScheme {
    // OpenAPI 3.2 lets a requirement name a scheme by its URI.
    const fields = this.references.resolve(getField(this.#defined, id) ?? this.references.find(id, this.document));
    const type = textOf(fields.type);
    // Swagger has a type of its own for HTTP's basic scheme.
    if (type === 'basic') return { id, type: 'http', scheme: 'basic', credential: AUTHORIZATION };
    if (type === 'http') return { id, type, scheme: textOf(fields.scheme)?.toLowerCase(), credential: AUTHORIZATION };
    if (type === 'oauth2' || type === 'openIdConnect') return { id, type, scheme: 'bearer', credential: AUTHORIZATION };
    const location = locationOf(fields);
    return { id, type, scheme: undefined, credential: location && { location, name: String(fields.name) } };
  }
}
