import { phraseOf, plainName } from '../../../names/spelling.js';
import { once } from '../../../values/memoize.js';
import type { Endpoint } from '../../document/endpoint.js';
import type { Resource } from '../../resources/resource.js';
import type { Resources } from '../../resources/resources.js';
import { outlineOf, routeOf } from '../../resources/routes.js';
import { isNamedSelf, lastWordOf, nounAbove, PERSON, SELF, Selves, type Self } from './selves.js';
import { isAboutSessions, SignIn } from './sign-in.js';

const MINE = /^(me|mine|self)$|^(get )?my\b/;

export type AccountUse = 'self' | 'sign up' | 'log in' | 'log out';

/** What a document implies about its users. */
export class Accounts {
  readonly signIn: SignIn;
  readonly #selves: Selves;

  /** The resource that holds the users. Where there is no collection of them, `/me` or the sign-up does. */
  readonly users = once((): Resource | undefined => {
    const { resources, signIn } = this;
    const selves = this.#selves.named();
    const collections = resources
      .all()
      .filter(({ parent, isSingleton }) => !parent && !isSingleton)
      .toSorted((one, other) => one.path.length - other.path.length);
    const people = collections.filter(({ name }) => PERSON.test(name.replace(/.* /, '')));
    const isAbove = ({ name }: Resource): boolean =>
      selves.some((self) => nounAbove(self) === name && /^(me|self)$/.test(lastWordOf(self)));
    const signsIn = this.endpoints.some((one) => signIn.takesPassword(one) && isAboutSessions(one.path));
    const self = selves.find((one) => SELF.test(lastWordOf(one)) || signsIn);
    const takesPassword = ({ create }: Resource): boolean => create !== undefined && signIn.takesPassword(create);
    const isLikeSelf = (one: Resource): boolean => selves.some((self) => this.#selves.shareOf(self, one) > 1 / 2);
    return (
      collections.find(({ name }) => name === 'user') ??
      collections.find(isAbove) ??
      people.find(takesPassword) ??
      people.find(isLikeSelf) ??
      collections.find((one) => !isAboutSessions(one.name) && takesPassword(one) && isLikeSelf(one)) ??
      this.#usersWithoutCollection(self)
    );
  });

  /** The resources that have no rows of their own, but show those of the users. */
  readonly views = once((): ReadonlySet<Resource> => {
    const [users, all] = [this.users(), this.resources.all()];
    const isProfile = (one: Resource): boolean => {
      const shown = one.read ?? one.list;
      if (!users || !shown || !/^(user |public )?profile$/.test(one.name) || one.create) return false;
      const isPlaced = one.isSingleton ? one.parent === users : !one.parent;
      return (
        isPlaced && !all.some(({ parent }) => parent === one) && this.#selves.shareOf({ endpoint: shown }, users) > 0
      );
    };
    const selves = [...this.#ownEndpoints()].map((endpoint) => this.resources.useOf(endpoint)?.resource);
    return new Set(all.filter((one) => one !== users && (selves.includes(one) || isProfile(one))));
  });

  /** The operations beyond those of the users' own resource that show a user, and that take one. */
  readonly others = once((): { shows: Endpoint[]; takes: Endpoint[] } => {
    const views = [...this.views()];
    const selves = [...this.#ownEndpoints()];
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

  constructor(
    private readonly resources: Resources,
    private readonly endpoints: readonly Endpoint[],
  ) {
    this.signIn = new SignIn(resources, endpoints);
    this.#selves = new Selves(resources, endpoints, this.signIn);
  }

  useOf(endpoint: Endpoint): AccountUse | undefined {
    const users = this.users();
    if (!users) return undefined;
    if (this.#signsUp(endpoint, users)) return 'sign up';
    if (this.#ownEndpoints().has(endpoint)) return 'self';
    if (this.signIn.logsOut(endpoint)) return 'log out';
    return this.signIn.logsIn(endpoint) ? 'log in' : undefined;
  }

  /** Whether a path lies below the caller's own record, as `/me/orders` does, or is a list such as `/orders/mine`. */
  isBelowSelf(endpoint: Endpoint): boolean {
    const { steps } = routeOf(endpoint);
    const above = [...this.#ownEndpoints()].filter((self) => isNamedSelf({ endpoint: self }));
    return (
      steps.slice(0, -1).some((step) => /^(me|my|self)$/.test(plainName(step))) ||
      (MINE.test(phraseOf(steps.at(-1) ?? '')) && this.resources.showsList(endpoint)) ||
      above.some((self) => outlineOf(steps).startsWith(`${outlineOf(routeOf(self).steps)}/`))
    );
  }

  #ownEndpoints(): ReadonlySet<Endpoint> {
    const users = this.users();
    return users ? this.#selves.of(users) : new Set();
  }

  #signsUp(endpoint: Endpoint, users: Resource): boolean {
    const { signIn } = this;
    const use = this.resources.useOf(endpoint);
    if (endpoint.method !== 'POST') return false;
    if (use?.role === 'create' && this.#ownEndpoints().has(endpoint)) return signIn.takesPassword(endpoint);
    if (use ? use.role === 'create' && use.resource === users : users.create === endpoint) return true;
    if (use?.resource.read ?? use?.resource.list) return false;
    if (signIn.isNamedSignUp(endpoint)) return true;
    const isAtUsers = nounAbove({ endpoint }) === users.name || isAboutSessions(endpoint.path);
    return signIn.isShapedLikeSignUp(endpoint) && (isAtUsers || this.#selves.shareOf({ endpoint }, users) > 1 / 2);
  }

  /** The record at `/me` holds the users, unless it only wraps one. Then, or without it, the sign-up does. */
  #usersWithoutCollection(self: Self | undefined): Resource | undefined {
    const { resources, signIn, endpoints } = this;
    const isWrapper = self?.resource && resources.fieldsOf(self.resource).has('user');
    if (self?.resource && !isWrapper) return self.resource;
    const create =
      endpoints.find((one) => !resources.useOf(one) && signIn.isNamedSignUp(one)) ??
      endpoints.find((one) => signIn.isShapedLikeSignUp(one));
    if (!create) return self?.resource;
    const read = self?.endpoint.method === 'GET' && { read: self.endpoint };
    const made = { name: 'user', path: create.path, parent: undefined, isSingleton: false, create, ...read };
    return resources.useOf(create)?.resource ?? made;
  }
}
