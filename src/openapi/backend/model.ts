import { unlessRefused } from '../../errors/bugs.js';
import { plainName } from '../../names/spelling.js';
import { alternativesOf, keysOf } from '../../schema/algebra/navigate.js';
import { ANY } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import { memoize, once } from '../../values/memoize.js';
import { isPlainObject, type Fields } from '../../values/records.js';
import type { Endpoint, Parameter } from '../document/endpoint.js';
import { findResponse, usualStatus } from '../document/statuses.js';
import type { Key, Placement, Resource } from '../resources/resource.js';
import { routeOf } from '../resources/routes.js';
import { parametersOf, requestOf } from '../resources/shapes.js';
import type { Schemas } from '../schemas/schemas.js';
import { isWriteOnly } from '../testing/checks/write-only.js';
import { preferredContent } from '../wire/media-types.js';
import { mayBe, memberOf } from '../wire/text-values.js';
import { marksOf, type Mark } from './actions/marks.js';
import type { Models } from './models.js';
import { qualifiersOf, type Qualifier } from './qualifiers.js';
import { relationsOf, type Relation } from './relations.js';
import { tagFieldsOf, type TagField } from './tags.js';
import type { View } from './view.js';

const SECRET = /pass|secret|token|key|pin|credential/i;

/** What the back end knows of one resource. Each part is read from the document when first needed. */
export class Model {
  /** The schemas of a stored record, the fullest first. A write's answer counts only where it shows the record. */
  readonly views = once((): View[] => {
    const { read, list, create, replace, patch } = this.resource;
    const viewsOf = (...endpoints: (Endpoint | undefined)[]): View[] =>
      endpoints
        .flatMap((one) => (one && this.models.viewOf(one, undefined, this)) ?? [])
        .filter(({ node }) => mayBe(node, 'object'));
    const shown = viewsOf(read, list, ...this.#others().shows).filter(({ node }) => keysOf(node).length > 0);
    const isRecord = (view: View): boolean =>
      overlaps(
        view,
        shown.map(({ node }) => node),
      );
    return shown.length > 0 ? [...shown, ...viewsOf(create, replace, patch).filter(isRecord)] : viewsOf(create);
  });

  readonly shownNames = once((): ReadonlySet<string> => new Set(this.views().flatMap(({ node }) => keysOf(node))));

  /** The schemas of the record in requests. */
  readonly inputs = once(() => this.#inputsIn(this.models.contract.requests));
  readonly relations = once((): Relation[] => relationsOf(this));
  readonly marks = once((): Mark[] => marksOf(this));
  readonly tagFields = once((): TagField[] => tagFieldsOf(this));
  readonly qualifiers = once((): Qualifier[] => qualifiersOf(this));

  /** The keys that the path allows, if it lists them. */
  readonly listedKeys = once((): readonly unknown[] | undefined => {
    const parameter = this.parameter();
    const [node] = parameter ? unlessRefused(() => this.models.contract.requests.treeOf(parameter)) : [];
    return node && alternativesOf(node).length === 1 ? alternativesOf(node)[0]?.shape.values : undefined;
  });

  /** The path variable that names one record. */
  readonly parameter = once((): Parameter | undefined => {
    const { read, replace, patch, create, delete: remove } = this.resource;
    return [read, replace, patch, remove, create]
      .flatMap((endpoint) => (endpoint ? parametersOf(endpoint) : []))
      .find(({ location, name }) => location === 'path' && name === this.key.variable);
  });

  /** Whether some path at or below a record takes only a number for its key. */
  readonly needsNumber = once((): boolean => {
    const { contract } = this.models;
    const { read } = this.resource;
    const own = read ? routeOf(read).steps : [];
    return contract.document.endpoints.some((endpoint) => {
      const { steps, variables } = routeOf(endpoint);
      const variable = own.every((step, at) => step === steps[at]) ? variables.get(own.length - 1) : undefined;
      if (variable === undefined) return false;
      const parameter = parametersOf(endpoint).find(({ location, name }) => location === 'path' && name === variable);
      return (
        parameter !== undefined &&
        unlessRefused(() => mayBe(contract.requests.treeOf(parameter), 'string'))[0] === false
      );
    });
  });

  /** Whether a client can come by a key, by creating a row or from a list that has room for it. */
  readonly revealsKeys = once((): boolean => {
    const { create, list } = this.resource;
    if (create) return true;
    const contents = (list && findResponse(list, usualStatus(list))?.contents) ?? [];
    // A body without a schema shows whole rows.
    if (!list || contents.every(({ schema }) => schema === undefined)) return contents.length > 0;
    const view = this.models.resources.listIn(list) && this.models.viewOf(list);
    return view !== undefined && (keysOf(view.node).length === 0 || this.key.field !== undefined);
  });

  /** The fields without those that are `writeOnly`. */
  readonly withoutSecrets = memoize(
    (fields: Fields) => withoutSecrets(fields, this.#wholeViews(), this.#wholeInputs()) as Fields,
  );

  readonly #wholeInputs = once(() => this.#inputsIn(this.models.contract.components));
  readonly #wholeViews = once(() => this.views().map(({ holder }) => this.models.contract.components.treeOf(holder)));
  readonly #wholes = once((): Node[] => [...this.#wholeInputs(), ...this.#wholeViews()]);

  constructor(
    readonly models: Models,
    readonly resource: Resource,
  ) {}

  get name(): string {
    return this.models.names().get(this.resource) ?? this.resource.path;
  }

  get key(): Key {
    return this.models.resources.keyOf(this.resource);
  }

  get parent(): Model | undefined {
    return this.resource.parent && this.models.of(this.resource.parent);
  }

  /** The schema that a field has in the first view, or else request, that declares it. */
  nodeAt(path: readonly string[]): Node {
    const nodes = [...this.views().map(({ node }) => node), ...this.inputs()];
    return nodes.map((node) => path.reduce(memberOf, node)).find((node) => node !== ANY) ?? ANY;
  }

  /** Whether an answer's schema is one of the record, and not of a receipt such as `{ ok, message }`. */
  isShownBy(view: View): boolean {
    return (
      this.views().includes(view) ||
      keysOf(view.node).length === 0 ||
      overlaps(view, [...this.views().map(({ node }) => node), ...this.inputs()])
    );
  }

  /** Whether an action answers with the row itself, and not with a record such as a refund that shares some fields. */
  isShownIn(action: Endpoint): boolean {
    const view = this.models.resources.showsList(action) ? undefined : this.models.viewOf(action, undefined, this);
    const names = view ? keysOf(view.node) : [];
    const others = names.filter((name) => !this.shows(name));
    const refersToRow = others.some((name) => plainName(name) === plainName(`${this.resource.name} id`));
    return names.length > 0 && others.length * 4 <= names.length && !refersToRow;
  }

  /** Whether some answer shows the field. */
  shows(name: string): boolean {
    return this.shownNames().has(name);
  }

  /** Whether a client may send the field. */
  takes(name: string): boolean {
    return this.#wholeInputs().some((node) => keysOf(node).includes(name) && !isReadOnly(memberOf(node, name)));
  }

  /** Whether only the server sets the field: answers show it, and it is `readOnly` or no request has it. */
  keeps(name: string): boolean {
    const declaring = this.#wholes().filter((node) => keysOf(node).includes(name));
    if (declaring.length === 0 || this.takes(name)) return false;
    const isDescribed = this.inputs().some((node) => keysOf(node).length > 0);
    return isDescribed || declaring.some((node) => isReadOnly(memberOf(node, name)));
  }

  marksReadOnly(name: string): boolean {
    return this.#wholeViews().some((node) => isReadOnly(memberOf(node, name)));
  }

  /** Where a request holds a record of this resource. */
  recordIn(endpoint: Endpoint): Placement {
    return this.models.resources.recordInRequest(endpoint, this.models.resourceShownBy(endpoint, this));
  }

  #others(): { shows: Endpoint[]; takes: Endpoint[] } {
    return this === this.models.users() ? this.models.accounts.others() : { shows: [], takes: [] };
  }

  #inputsIn(schemas: Schemas): Node[] {
    const { create, replace, patch } = this.resource;
    return [create, replace, patch, ...this.#others().takes].flatMap((endpoint) => {
      const content = endpoint && preferredContent(requestOf(endpoint)?.contents ?? []);
      if (!content) return [];
      const { record } = this.recordIn(endpoint);
      return unlessRefused(() => record.reduce(memberOf, schemas.treeOf(content)));
    });
  }
}

/** Whether most of a view's fields are in one of the schemas. */
function overlaps({ node }: View, others: readonly Node[]): boolean {
  const names = new Set(others.flatMap(keysOf));
  return keysOf(node).filter((name) => names.has(name)).length * 2 > keysOf(node).length;
}

function isReadOnly(node: Node): boolean {
  return alternativesOf(node).some(({ annotations }) => annotations.some(({ keywords }) => keywords?.readOnly));
}

/** A request's mark yields to an answer's schema that shows the field, unless it is named like a secret. */
function withoutSecrets(value: unknown, views: readonly Node[], inputs: readonly Node[]): unknown {
  const below = (nodes: readonly Node[], key: string | number): Node[] =>
    nodes.map((node) => memberOf(node, key)).filter((one) => one !== ANY);
  if (views.length + inputs.length === 0) return value;
  if (Array.isArray(value)) return value.map((item, at) => withoutSecrets(item, below(views, at), below(inputs, at)));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, field]) => {
      const [shown, sent] = [below(views, name), below(inputs, name)];
      const deciding = shown.length > 0 && !SECRET.test(name) ? shown : [...shown, ...sent];
      return deciding.some(isWriteOnly) ? [] : [[name, withoutSecrets(field, shown, sent)]];
    }),
  );
}
