import { phraseOf, plainName } from '../../../names/spelling.js';
import { keysOf } from '../../../schema/algebra/navigate.js';
import { fits } from '../../../schema/check/violation.js';
import { EACH } from '../../../values/path.js';
import { getField, valuesAt, type Fields } from '../../../values/records.js';
import { fieldsOf } from '../../document/fields.js';
import type { Model } from '../model.js';
import { requires } from '../new-rows/server-fields.js';
import type { Relation } from '../relations.js';
import { placed, valueOf, type Row } from '../row.js';
import { fitting } from '../view.js';

const OWNER = 'author|owner|creator|user|reporter|sender|poster|uploader|(created|posted|uploaded) by( user)?';
const OWNER_ROLE = new RegExp(`^(${OWNER})$`);
const OWNER_FIELD = new RegExp(`^(?:${OWNER}) ?(?<part>name|user ?name|login|email|id)?$`);

/** The references that say whose a row is, as `author` does and `assignee` does not. */
export function ownerRelationsOf(model: Model): Relation[] {
  const users = model.models.users();
  const toUsers = model
    .relations()
    .filter(({ target, path }) => target === users && model !== users && !path.includes(EACH));
  const named = toUsers.filter(({ role, target }) => OWNER_ROLE.test(role) || role === target.resource.name);
  // Under any other name, the only user of a row owns it if the server must set that user.
  return named.length === 0 && toUsers.length === 1 ? toUsers.filter((one) => isSetByServer(model, one)) : named;
}

/** Each user has their own of a single record that names its owner, as a `/cart` or a `/session` does. */
export function isOnePerUser(model: Model): boolean {
  const { resource, parent, models } = model;
  const logsIn = models.accounts.signIn.passwordLogIns().length > 0;
  return resource.isSingleton && !parent && logsIn && ownerRelationsOf(model).length > 0;
}

/** The resource whose rows each have their own row of a singleton. */
export function holdersOf(singleton: Model): Model | undefined {
  return isOnePerUser(singleton) ? singleton.models.users() : singleton.parent;
}

/** The `id` of the parent or user whose row of a singleton this is. It is 0 for that of the default user or of all. */
export function holderIdOf(singleton: Model, { owners }: Row): number {
  return owners[holdersOf(singleton)?.name ?? ''] ?? 0;
}

function isSetByServer(model: Model, { path: [step] }: Relation): boolean {
  const name = String(step);
  const isRequired = model.views().some(({ node }) => requires(node, name));
  return isRequired && model.keeps(name) && !fits(model.nodeAt([name]), null);
}

/** Makes a new row the user's. An owner that the client has `sent` stays. */
export function ownedBy(userOf: () => Row | undefined, model: Model, row: Row, sent: Fields): Row {
  const owning = ownerRelationsOf(model);
  const sentRoles = owning.filter(({ path }) => valuesAt(sent, path).length > 0).map(({ role }) => role);
  const relations = owning.filter(({ role }) => !sentRoles.includes(role));
  const plain = plainOwnerFieldsOf(model).filter((name) => getField(sent, name) === undefined);
  const user = relations.length + plain.length > 0 ? userOf() : undefined;
  if (!user) return row;
  let fields: unknown = row.fields;
  const embedded = { ...row.embedded };
  for (const { path, field, embeds, target } of relations) {
    const at = path.map(String);
    const node = model.nodeAt(at);
    if (embeds) {
      embedded[String(at[0])] = user.id;
      const known = Object.entries(target.withoutSecrets(user.fields)).filter(([name]) => keysOf(node).includes(name));
      fields = placed(fields, at, { ...fieldsOf(valuesAt(fields, path)[0]), ...Object.fromEntries(known) });
    } else fields = placed(fields, at, fitting(node, valueOf(user, field)) ?? valuesAt(fields, path)[0]);
  }
  for (const name of plain) {
    const value = namesOf(user, name)
      .map((one) => fitting(model.nodeAt([name]), one))
      .find(Boolean);
    if (value !== undefined) fields = placed(fields, [name], value);
  }
  return { ...row, embedded, fields: fields as Fields };
}

/** The fields such as `createdBy` or `authorName` that only the server sets, and that are no references. */
function plainOwnerFieldsOf(model: Model): string[] {
  if (!model.models.users() || model === model.models.users()) return [];
  const names = model.shownNames();
  const isReference = (name: string): boolean => model.relations().some(({ path }) => path[0] === name);
  return [...names].filter((name) => OWNER_FIELD.test(phraseOf(name)) && model.keeps(name) && !isReference(name));
}

/** The values of a user that such a field may mean, the likeliest first. */
function namesOf({ key, fields }: Row, name: string): unknown[] {
  const part = plainName(OWNER_FIELD.exec(phraseOf(name))?.groups?.part);
  const wanted = [plainName(name), part, 'username', 'login', 'handle', 'name', 'email'];
  const values = wanted.map((one) => Object.entries(fields).find(([field]) => plainName(field) === one)?.[1]);
  return [...values, key].filter((value) => typeof value === 'string' || typeof value === 'number');
}
