import { suggest } from '../../errors/suggest.js';
import { getField, isPlainObject, valueAt, type Fields } from '../../values/records.js';
import { fileError, UsageError } from '../failures.js';
import { isPointer, pathToSchema } from './pointer.js';

/** One version of a custom resource. */
interface CrdVersion {
  readonly kind: string;
  readonly version: string;
  readonly apiVersion: string;
  /** What `--schema` may call its definition. */
  readonly names: readonly string[];
  /** Highest for the version that is given when none is named. */
  readonly rank: number;
  readonly schema: unknown;
}

/** A name that suits every kind of object, and reads as one. */
const NAME = { type: 'string', pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?$', maxLength: 63 };

/** The Kubernetes CustomResourceDefinitions in a document, which is one or a list of objects. */
export function crdsIn(document: unknown): Fields[] {
  if (!isPlainObject(document)) return [];
  const objects: unknown[] = 'kind' in document && Array.isArray(document.items) ? document.items : [document];
  return objects.filter(isPlainObject).filter(({ kind }) => kind === 'CustomResourceDefinition');
}

/** The schema of a whole resource, or of the part that a pointer names. It still has Kubernetes' own keywords. */
export function chooseResource(document: unknown, wanted: string | undefined, file: string): unknown {
  const crds = crdsIn(document);
  const all = crds.flatMap((crd) => resourcesOf(crd, file));
  if (wanted !== undefined && isPointer(wanted)) {
    const root = crds.length === 1 && !/^#?\/items\//.test(wanted) ? crds[0] : document;
    const schema = valueAt(root, pathToSchema(root, wanted, file));
    const whole = all.find((resource) => resource.schema === schema);
    return whole ? schemaOf(whole, file) : schema;
  }
  const label = ({ kind, version }: CrdVersion): string => `${kind}/${version}`;
  const matches = all.filter(({ names, version, apiVersion }) =>
    [undefined, version, apiVersion, ...names.flatMap((name) => [name, `${name}/${version}`])].includes(wanted),
  );
  const [best] = [...matches].sort((one, other) => other.rank - one.rank);
  if (!best) throw fileError(file, `it defines no resource "${wanted}"; ${suggest(wanted ?? '', all.map(label))}`);
  const definitions = new Set(matches.map(({ names }) => names));
  if (definitions.size === 1) return schemaOf(best, file);
  const kinds = new Set(matches.map(({ kind }) => kind));
  const choices = kinds.size === definitions.size ? [...kinds] : [...definitions].map((names) => names.at(-1));
  throw new UsageError(`${file} defines ${choices.join(', ')}; choose one, as in --schema ${choices[0]}`);
}

/** Before `apiextensions.k8s.io/v1`, the version and the schema could be given once for all. */
function resourcesOf({ spec, metadata }: Fields, file: string): CrdVersion[] {
  const [group, kind, listed] = [['group'], ['names', 'kind'], ['versions']].map((path) => valueAt(spec, path));
  const versions: unknown[] =
    Array.isArray(listed) && listed.length > 0 ? listed : [{ name: getField(spec, 'version') }];
  const given = [
    kind,
    ...['singular', 'plural'].map((key) => valueAt(spec, ['names', key])),
    getField(metadata, 'name'),
  ];
  const names = given.filter((name) => typeof name === 'string');
  return versions.map((entry) => {
    const version = getField(entry, 'name');
    if (typeof group !== 'string' || typeof kind !== 'string' || typeof version !== 'string')
      throw fileError(file, 'a CustomResourceDefinition needs spec.group, spec.names.kind and a name for each version');
    const rank = (getField(entry, 'served') === false ? 0 : 2) + (getField(entry, 'storage') === true ? 1 : 0);
    const schema = getField(getField(entry, 'schema') ?? getField(spec, 'validation'), 'openAPIV3Schema');
    return { kind, version, apiVersion: `${group}/${version}`, names, rank, schema };
  });
}

/** The API server asks for these three fields, whatever the definition says. */
function schemaOf({ kind, version, apiVersion, schema }: CrdVersion, file: string): Fields {
  if (!isPlainObject(schema)) throw fileError(file, `${kind}/${version} has no openAPIV3Schema`);
  const properties = isPlainObject(schema.properties) ? schema.properties : {};
  const ownName = valueAt(properties, ['metadata', 'properties', 'name']);
  const name =
    getField(ownName, 'pattern') || getField(ownName, 'enum') ? ownName : { ...NAME, ...(ownName as Fields) };
  const metadata = { type: 'object', required: ['name'], properties: { name } };
  const head = { apiVersion: { const: apiVersion }, kind: { const: kind }, metadata };
  return {
    title: kind,
    type: 'object',
    ...schema,
    // The first gives the order, and the last the values.
    properties: { ...head, ...properties, ...head },
    required: [...new Set([...Object.keys(head), schema.required ?? []].flat())],
  };
}
