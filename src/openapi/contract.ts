import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import { createFake } from '../fluent/fake.js';
import { settingsFor } from '../fluent/settings.js';
import type { Builder } from '../fluent/types/builder.js';
import type { FakeFunction } from '../fluent/types/fake-function.js';
import type { FakeOptions } from '../fluent/types/options.js';
import { fits } from '../schema/check/violation.js';
import type { Endpoint, SchemaHolder } from './document/endpoint.js';
import { readDocument, type ApiDocument } from './document/read-document.js';
import { Router } from './router.js';
import { embeddedJson } from './schemas/embedded-json.js';
import { Families } from './schemas/families.js';
import { Lineage } from './schemas/lineage.js';
import { Schemas } from './schemas/schemas.js';

/** A parsed OpenAPI document with its options, router and schemas. All operations and the mock share one. */
export class Contract {
  readonly document: ApiDocument;
  readonly router: Router;
  readonly fake: FakeFunction;
  readonly requests: Schemas;
  readonly responses: Schemas;
  /** The responses with ids in place of expandable records, which may lead through the whole document. */
  readonly briefResponses: Schemas;
  readonly components: Schemas;

  constructor(
    readonly source: object,
    readonly defaults: FakeOptions,
    readonly baseUrl: URL | undefined,
  ) {
    const { reading } = settingsFor(defaults);
    this.document = readDocument(source, reading.schemas);
    this.router = new Router(this.document.endpoints, baseUrl);
    this.fake = createFake({ ...defaults, modules: [embeddedJson, ...(defaults.modules ?? [])] });
    const lineage = new Lineage(this.document.references);
    const families = new Families(lineage);
    this.requests = new Schemas(lineage, families, 'readOnly', reading);
    this.responses = new Schemas(lineage, families, 'writeOnly', reading);
    this.briefResponses = new Schemas(lineage, families, 'writeOnly', reading, true);
    this.components = new Schemas(lineage, families, undefined, reading);
  }

  builderFor<Value>(schemas: Schemas, holder: SchemaHolder, options: FakeOptions): Builder<Value> {
    // Without a schema, the examples are all that is known of a body.
    const own = holder.schema === undefined ? { examples: true, ...options } : options;
    return this.fake<Value>(schemas.toGenerate(holder), own);
  }

  /** Builds a response without expanded records, or with them if only then it fits. */
  briefly(holder: SchemaHolder, options: FakeOptions, build: (builder: Builder) => unknown): unknown {
    try {
      const value = build(this.builderFor(this.briefResponses, holder, options));
      if (fits(this.responses.treeOf(holder), value)) return value;
    } catch (error) {
      if (!(error instanceof FakeError)) throw error;
    }
    return build(this.builderFor(this.responses, holder, options));
  }

  endpoint(idOrRoute: unknown): Endpoint {
    const { endpoints } = this.document;
    const name = String(idOrRoute);
    const route = name.replace(/^\s*([\w-]+)\s+/, (_whole, method: string) => `${method.toUpperCase()} `);
    const found = endpoints.find(({ id }) => id === name) ?? endpoints.find((endpoint) => endpoint.route === route);
    if (found) return found;
    const isRoute = /^([\w-]+ )?\//.test(route);
    const names = endpoints.map((endpoint) => (isRoute ? endpoint.route : (endpoint.id ?? endpoint.route)));
    const outline = (text: string): string => text.replace(/\{[^{}]*\}|:\w+/g, '{}');
    const [method, path = ''] = route.split(' ');
    const alike =
      names.find((other) => outline(other) === outline(route)) ??
      this.router.matches(path).find(({ endpoint }) => isRoute && endpoint.route.startsWith(`${method} `))?.endpoint
        .route;
    const remedy = alike ? `did you mean "${alike}"?` : suggest(name, names);
    throw new FakeError('UNKNOWN_OPERATION', `the document has no operation "${name}"; ${remedy}`);
  }
}
