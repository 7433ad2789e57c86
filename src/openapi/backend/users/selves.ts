import { nounOf, plainName } from '../../../names/spelling.js';
import { groupedBy } from '../../../values/lists.js';
import { memoize, once } from '../../../values/memoize.js';
import type { Endpoint } from '../../document/endpoint.js';
import type { QueryField } from '../../resources/query-fields.js';
import type { Resource } from '../../resources/resource.js';
import type { Resources } from '../../resources/resources.js';
import { outlineOf, routeOf, VARIABLE } from '../../resources/routes.js';
import { ACCOUNT_NAME, isAboutSessions, type SignIn } from './sign-in.js';

export const SELF = /^(me|self|myself|whoami|user|userinfo|(current|authenticated|loggedin)(user)?)$/;
/** These name the caller only if their fields are mostly those of a user. */
const MAYBE_SELF = /^(my|user)?(profile|account)$/;
export const PERSON = /^(user|account|member|person|customer|profile)$/;

/** An operation at a path that may be the caller's own record. */
export interface Self {
  readonly endpoint: Endpoint;
  readonly resource?: Resource | undefined;
}

/** Finds the operations on the caller's own record, such as `GET /me`, by their paths and their fields. */
export class Selves {
  /** The operations at each path that may be the caller's own record, with the GET first. */
  readonly #pathsOfOneRecord = once((): [Self, ...Self[]][] => {
    const selves = this.endpoints.flatMap((endpoint): Self[] => {
      if (routeOf(endpoint).steps.includes(VARIABLE)) return [];
      const self = { endpoint, resource: this.resources.useOf(endpoint)?.resource };
      const mayBeSelf = isNamedSelf(self) || this.signIn.passwordLogIns().length > 0;
      return mayBeSelf && !this.resources.showsList(endpoint) ? [self] : [];
    });
    const getFirst = selves.toSorted(
      (one, other) => Number(other.endpoint.method === 'GET') - Number(one.endpoint.method === 'GET'),
    );
    const groups = [...groupedBy(getFirst, ({ endpoint }) => outlineOf(routeOf(endpoint).steps)).values()];
    // `/user?accountId=7` is somebody else.
    const namesUser = ({ name }: QueryField): boolean =>
      ACCOUNT_NAME.test(plainName(name)) || /^(user|account)?id$/.test(plainName(name));
    return (groups as [Self, ...Self[]][]).filter(
      ([{ endpoint }]) => !this.resources.queryFieldsOf(endpoint).some(namesUser),
    );
  });

  /** The first operation at each path that is named like the caller's own record. */
  readonly named = once(() => this.#pathsOfOneRecord().flatMap((group) => group.find(isNamedSelf) ?? []));

  /** The operations on the caller's own record, once it is known which resource holds the users. */
  readonly of = memoize((users: Resource): ReadonlySet<Endpoint> => {
    const selves = this.#pathsOfOneRecord().flatMap((group) => {
      const named = group.filter(isNamedSelf);
      if (named[0] && this.#isOfUsers(named[0], users)) return named;
      if (!this.#isShapedLikeSelf(group[0], users)) return [];
      // A POST or a DELETE at a path such as `/session` is about the session, and not about the user.
      return group.filter(({ endpoint }) => /^(GET|PUT|PATCH)$/.test(routeOf(endpoint).method));
    });
    return new Set(selves.map(({ endpoint }) => endpoint));
  });

  constructor(
    private readonly resources: Resources,
    private readonly endpoints: readonly Endpoint[],
    private readonly signIn: SignIn,
  ) {}

  #isOfUsers(self: Self, users: Resource): boolean {
    if (self.resource === users) return true;
    // `/employees/me` is an employee, where those are not the users.
    const above = nounAbove(self);
    if (above !== users.name && this.resources.all().some(({ name, isSingleton }) => name === above && !isSingleton))
      return above === 'profile';
    const isSure = /^(me|self)$/.test(lastWordOf(self)) && above === users.name;
    const isUndescribed = this.#namesAt(self, users).length === 0 && this.signIn.passwordLogIns().length > 0;
    const least = SELF.test(lastWordOf(self)) || SELF.test(above) ? 0 : 1 / 2;
    return isSure || isUndescribed || this.shareOf(self, users) > least;
  }

  /** Where people log in, a GET that takes nothing and shows one user can only mean the caller. */
  #isShapedLikeSelf({ endpoint, resource }: Self, users: Resource): boolean {
    const { resources, signIn } = this;
    if (endpoint.method !== 'GET' || signIn.passwordLogIns().length === 0) return false;
    if (resources.queryFieldsOf(endpoint).length > 0 || signIn.logsOut(endpoint)) return false;
    // Some documents give a list the schema of its item, and such a collection keeps its rows.
    if (resource?.isSingleton === false && (resource.create || !MAYBE_SELF.test(plainName(resource.name))))
      return false;
    const isPersonal = resources.credentialsOf(endpoint).all.length > 0 || isAboutSessions(endpoint.path);
    if (!isPersonal && nounAbove({ endpoint }) !== users.name) return false;
    // A cart that embeds its user is not that user, so the fields are those of the path's own record.
    const shown = resources.fieldsShownBy(endpoint, resource?.isSingleton ? resource : users);
    const showsAccount = shown.some((name) => name !== 'user' && ACCOUNT_NAME.test(name));
    return showsAccount && shareAmong(shown, resources.fieldsOf(users)) > 1 / 2;
  }

  /** The share of an operation's fields that the users have too. */
  shareOf(self: Self, users: Resource): number {
    return shareAmong(this.#namesAt(self, users), this.resources.fieldsOf(users));
  }

  /** The plain names of the fields that an operation shows of a user, or else takes. */
  #namesAt({ endpoint }: Self, users: Resource): string[] {
    const shown = this.resources.fieldsShownBy(endpoint, users);
    return shown.length > 0 ? shown : this.resources.fieldsSentTo(endpoint).map(plainName);
  }
}

/** The share of the names that are `known`, leaving out those that any record has. */
function shareAmong(names: readonly string[], known: ReadonlySet<string>): number {
  const own = names.filter((name) => !/^(id|type|attributes|relationships|links|(created|updated)(at)?)$/.test(name));
  return own.filter((name) => known.has(name)).length / Math.max(1, own.length);
}

export function isNamedSelf(self: Self): boolean {
  const word = lastWordOf(self);
  if (self.resource?.isSingleton === false || (word === 'current' && !PERSON.test(nounAbove(self)))) return false;
  return SELF.test(word) || MAYBE_SELF.test(word);
}

export function lastWordOf({ endpoint }: Self): string {
  return plainName(routeOf(endpoint).steps.at(-1));
}

export function nounAbove({ endpoint }: Self): string {
  return nounOf(routeOf(endpoint).steps.at(-2) ?? '');
}
