import { suggest } from '../../errors/suggest.js';
import { getField, isPlainObject, valueAt, type Fields } from '../../values/records.js';
import { fileError, UsageError } from '../failures.js';
import { isPointer, pathToSchema } from './pointer.js';

/** One version of a custom resource. */
interface CrdVersion {
  readonly kind: string;
  readonly version: string;
  readonly apiVersion: string;
  /** The names by which `--schema` can select this resource. */
  readonly names: readonly string[];
  /** When `--schema` names no version, the one with the highest rank is used. */
  readonly rank: number;
  readonly schema: unknown;
}

/** The schema of `metadata.name`. It is a DNS label, which every kind of Kubernetes object accepts. */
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

/**
 * Lists a CRD's versions. Before `apiextensions.k8s.io/v1`, a CRD could give one version and schema directly in its
 * `spec`.
 */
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

/** The resource's schema plus `apiVersion`, `kind` and `metadata`, which Kubernetes requires whatever the CRD says. */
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
    // `head` is spread first so that its keys come first, and again last so that its schemas win.
    properties: { ...head, ...properties, ...head },
    required: [...new Set([...Object.keys(head), schema.required ?? []].flat())],
  };
}
