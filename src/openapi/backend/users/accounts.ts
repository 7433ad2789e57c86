import { nounOf, phraseOf, plainName } from '../../../names/spelling.js';
import { once } from '../../../values/memoize.js';
import type { Endpoint } from '../../document/endpoint.js';
import type { QueryField } from '../../resources/query-fields.js';
import type { Resource } from '../../resources/resource.js';
import type { Resources } from '../../resources/resources.js';
import { groupedBy, outlineOf, routeOf, VARIABLE } from '../../resources/routes.js';

const SELF = /^(me|self|myself|whoami|user|userinfo|(current|authenticated|loggedin)(user)?)$/;
/** These name the caller only if their fields are mostly those of a user. */
const MAYBE_SELF = /^(my|user)?(profile|account)$/;
const PERSON = /^(user|account|member|person|customer|profile)$/;
const SIGN_UP = /\b(register|registrations?|sign ?ups?|join)\b/;
const LOG_IN = /\b(log ?in|log ?on|sign ?in|tokens?|auth|authenticate|authentication|sessions?|jwt)\b/;
const REFRESH = /\b(refresh|renew)\b/;
const LOG_OUT = /\b(log ?out|log ?off|sign ?out)$/;
const PASSWORD = /^(user)?(pass(word|phrase|wd)?|pwd)1?$/;

/** The plain names of the fields by which a person is known. */
export const ACCOUNT_NAME =
  /^(user|login(id)?|(user|login|nick|screen|account)name|handle|(user)?e?mail(address)?|identifier|identity|(phone|mobile)(number)?)$|.or(email|username)$/;

export type AccountUse = 'self' | 'sign up' | 'log in' | 'log out';

/** An operation at a path that is named like the caller's own record. */
interface Self {
  readonly endpoint: Endpoint;
  readonly resource?: Resource | undefined;
}

/** What a document implies about its users. */
export class Accounts {
  /** The resource that holds the users. Where there is no collection of them, `/me` or the sign-up does. */
  readonly users = once((): Resource | undefined => {
    const { resources } = this;
    const selves = this.#likelySelves().map(([first]) => first);
    const collections = resources
      .all()
      .filter(({ parent, isSingleton }) => !parent && !isSingleton)
      .toSorted((one, other) => one.path.length - other.path.length);
    const people = collections.filter(({ name }) => PERSON.test(name.replace(/.* /, '')));
    const isAbove = ({ name }: Resource): boolean =>
      selves.some((self) => nounAbove(self) === name && /^(me|self)$/.test(lastWordOf(self)));
    const signsIn = (): boolean =>
      this.endpoints.some((one) => this.#takesPassword(one) && LOG_IN.test(phraseOf(one.path)));
    const takesPassword = ({ create }: Resource): boolean => create !== undefined && this.#takesPassword(create);
    const isLikeSelf = (one: Resource): boolean => selves.some((self) => this.#shareOf(self, one) > 1 / 2);
    return (
      collections.find(({ name }) => name === 'user') ??
      collections.find(isAbove) ??
      people.find(takesPassword) ??
      people.find(isLikeSelf) ??
      collections.find((one) => !LOG_IN.test(one.name) && takesPassword(one) && isLikeSelf(one)) ??
      selves.find((self) => SELF.test(lastWordOf(self)) || signsIn())?.resource ??
      this.#madeBySignUp()
    );
  });

  /** The resources that have no rows of their own, but show those of the users. */
  readonly views = once((): ReadonlySet<Resource> => {
    const [users, all] = [this.users(), this.resources.all()];
    const isProfile = (one: Resource): boolean => {
      const shown = one.read ?? one.list;
      if (!users || !shown || !/^(user |public )?profile$/.test(one.name) || one.create) return false;
      const isPlaced = one.isSingleton ? one.parent === users : !one.parent;
      return isPlaced && !all.some(({ parent }) => parent === one) && this.#shareOf({ endpoint: shown }, users) > 0;
    };
    const selves = [...this.#selves()].map((endpoint) => this.resources.useOf(endpoint)?.resource);
    return new Set(all.filter((one) => one !== users && (selves.includes(one) || isProfile(one))));
  });

  /** The operations beyond those of the users' own resource that show a user, and that take one. */
  readonly others = once((): { shows: Endpoint[]; takes: Endpoint[] } => {
    const views = [...this.views()];
    const selves = [...this.#selves()];
    const isRead = ({ method }: Endpoint): boolean => method === 'GET';
    const changes = [
      ...selves.filter((one) => !isRead(one)),
      ...views.flatMap(({ replace, patch }) => [replace, patch]),
    ];
    return {
      shows: [...new Set([...selves.filter(isRead), ...views.flatMap(({ read, list }) => read ?? list ?? [])])],
      takes: [...this.endpoints.filter((one) => this.useOf(one) === 'sign up'), ...changes].filter((one) => !!one),
    };
  });

  /** The operations at each path that is named like the caller's own record, with the GET first. */
  readonly #likelySelves = once((): [Self, ...Self[]][] => {
    const selves = this.endpoints.flatMap((endpoint): Self[] => {
      const { steps } = routeOf(endpoint);
      const word = plainName(steps.at(-1));
      if (steps.includes(VARIABLE) || !(SELF.test(word) || MAYBE_SELF.test(word))) return [];
      if (word === 'current' && !PERSON.test(nounAbove({ endpoint }))) return [];
      const resource = this.resources.useOf(endpoint)?.resource;
      return resource?.isSingleton === false || this.resources.showsList(endpoint) ? [] : [{ endpoint, resource }];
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

  readonly #selves = once((): ReadonlySet<Endpoint> => {
    const users = this.users();
    const isOfUsers = ([first]: [Self, ...Self[]]): boolean => {
      if (!users || first.resource === users) return users !== undefined;
      // `/employees/me` is an employee, where those are not the users.
      const above = nounAbove(first);
      if (above !== users.name && this.resources.all().some(({ name, isSingleton }) => name === above && !isSingleton))
        return above === 'profile';
      const isSure = /^(me|self)$/.test(lastWordOf(first)) && above === users.name;
      return isSure || this.#shareOf(first, users) > (SELF.test(lastWordOf(first)) || SELF.test(above) ? 0 : 1 / 2);
    };
    const selves = this.#likelySelves().filter(isOfUsers).flat();
    return new Set(selves.map(({ endpoint }) => endpoint));
  });

  constructor(
    private readonly resources: Resources,
    private readonly endpoints: readonly Endpoint[],
  ) {}

  useOf(endpoint: Endpoint): AccountUse | undefined {
    const users = this.users();
    if (!users) return undefined;
    const [use, words, isSelf] = [
      this.resources.useOf(endpoint),
      phraseOf(endpoint.path),
      this.#selves().has(endpoint),
    ];
    const isPost = endpoint.method === 'POST';
    if (isPost && use?.role === 'create' && use.resource === users && !isSelf) return 'sign up';
    const createsSelf = isSelf && isPost && use?.role === 'create' && this.#takesPassword(endpoint);
    const isReadBack = use?.resource.read ?? use?.resource.list;
    if (createsSelf || (!isReadBack && this.#registers(endpoint))) return 'sign up';
    if (isSelf) return 'self';
    if (routeOf(endpoint).steps.includes(VARIABLE)) return undefined;
    if (LOG_OUT.test(words)) return 'log out';
    const endsInLogIn = LOG_IN.test(phraseOf(routeOf(endpoint).steps.at(-1) ?? ''));
    // `PUT /auth/ldap` may take a password too, but it changes a record.
    if (use && !(/^(POST|GET)$/.test(endpoint.method) && endsInLogIn)) return undefined;
    if (isPost && endsInLogIn && this.#takesOnlyBasic(endpoint)) return 'log in';
    if (isPost && REFRESH.test(words) && LOG_IN.test(words)) return 'log in';
    const isAboutPasswords = /\b(reset|change|forgot|update)\b/.test(words);
    const isNamedSo = isPost && /\b(log ?in|sign ?in)$/.test(words);
    return isNamedSo || (LOG_IN.test(words) && !isAboutPasswords && this.#takesPassword(endpoint))
      ? 'log in'
      : undefined;
  }

  /** Whether a path lies below the caller's own record, as `/me/orders` does. */
  isBelowSelf(endpoint: Endpoint): boolean {
    const { steps } = routeOf(endpoint);
    const above = [...this.#selves()].map((self) => `${outlineOf(routeOf(self).steps)}/`);
    const isMine = steps.slice(0, -1).some((step) => /^(me|my|self)$/.test(plainName(step)));
    return isMine || above.some((start) => outlineOf(steps).startsWith(start));
  }

  #madeBySignUp(): Resource | undefined {
    const create = this.endpoints.find((one) => !this.resources.useOf(one) && this.#registers(one));
    return create && { name: 'user', path: create.path, parent: undefined, isSingleton: false, create };
  }

  #registers(endpoint: Endpoint): boolean {
    const words = phraseOf(endpoint.path);
    if (endpoint.method !== 'POST' || !SIGN_UP.test(words)) return false;
    // `/auth/signup` may need no password, but `/newsletter/signup` makes no user.
    const takesAccount = this.resources.fieldsSentTo(endpoint).some((name) => ACCOUNT_NAME.test(plainName(name)));
    return this.#takesPassword(endpoint) || (takesAccount && /\bauth (register|sign ?up)$/.test(words));
  }

  #takesPassword(endpoint: Endpoint): boolean {
    const inQuery = this.resources.queryFieldsOf(endpoint).map(({ name }) => name);
    const names = [...this.resources.fieldsSentTo(endpoint), ...inQuery].map(plainName);
    return (
      names.some((name) => PASSWORD.test(name)) && names.some((name) => ACCOUNT_NAME.test(name) || name === 'name')
    );
  }

  /** Such an operation has the account and the password in its `Authorization` header. */
  #takesOnlyBasic(endpoint: Endpoint): boolean {
    const { alternatives } = this.resources.credentialsOf(endpoint);
    const isBasic = alternatives.length > 0 && alternatives.flat().every(({ scheme }) => scheme === 'basic');
    return isBasic && this.resources.fieldsSentTo(endpoint).length === 0;
  }

  /** How much of the record in an operation is a user's, from 0 to 1. The fields that any record has do not count. */
  #shareOf({ endpoint }: Self, users: Resource): number {
    const known = this.resources.fieldsOf(users);
    const shown = this.resources.fieldsShownBy(endpoint, users);
    const own = shown.length > 0 ? shown : this.resources.fieldsSentTo(endpoint).map(plainName);
    const names = own.filter((name) => !/^(id|type|attributes|relationships|links|(created|updated)(at)?)$/.test(name));
    return names.filter((name) => known.has(name)).length / Math.max(1, names.length);
  }
}

function lastWordOf({ endpoint }: Self): string {
  return plainName(routeOf(endpoint).steps.at(-1));
}

function nounAbove({ endpoint }: Self): string {
  return nounOf(routeOf(endpoint).steps.at(-2) ?? '');
}
