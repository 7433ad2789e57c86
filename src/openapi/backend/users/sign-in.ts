import { phraseOf, plainName } from '../../../names/spelling.js';
import { once } from '../../../values/memoize.js';
import type { Endpoint } from '../../document/endpoint.js';
import type { Resources } from '../../resources/resources.js';
import { routeOf, VARIABLE } from '../../resources/routes.js';

const SIGN_UP = /\b(register|registrations?|sign ?ups?|join)\b/;
const LOG_IN = /\b(log ?in|log ?on|sign ?in)\b/;
const ABOUT_SESSIONS = /\b(log ?in|log ?on|sign ?in|tokens?|auth|authenticate|authentication|sessions?|jwt)\b/;
const ABOUT_PASSWORDS = /\b(reset|change|forgot|update)\b/;
const REFRESH = /\b(refresh|renew)\b/;
const LOG_OUT = /\b(log ?out|log ?off|sign ?out)$/;
const PASSWORD = /^(user)?(pass(word|phrase|wd)?|pwd)1?$/;
/** A request with such a field is about an account that exists. */
const PROOF = /^(otp|(reset|confirm|confirmation|verification)?(code|token)|(old|new|current)password)$/;

/** The plain names of the fields by which a person is known. */
export const ACCOUNT_NAME =
  /^(user|login(id)?|(user|login|nick|screen|account)name|handle|(user)?e?mail(address)?|identifier|identity|(phone|mobile)(number)?)$|.or(email|username)$/;

/** Tells the operations by which people sign up, log in and log out, without knowing which resource holds them. */
export class SignIn {
  /** The log-ins that take a password and whose path ends in a word for one. */
  readonly passwordLogIns = once(() => this.endpoints.filter((one) => endsInSession(one) && this.takesPassword(one)));

  constructor(
    private readonly resources: Resources,
    private readonly endpoints: readonly Endpoint[],
  ) {}

  logsIn(endpoint: Endpoint): boolean {
    const [words, isPost] = [phraseOf(endpoint.path), endpoint.method === 'POST'];
    if (hasVariable(endpoint) || !ABOUT_SESSIONS.test(words)) return false;
    // `PUT /auth/ldap` may take a password too, but it changes a record.
    if (this.resources.useOf(endpoint) && !(/^(POST|GET)$/.test(endpoint.method) && endsInSession(endpoint)))
      return false;
    if (isPost && endsInSession(endpoint) && this.#takesOnlyBasic(endpoint)) return true;
    if (isPost && (REFRESH.test(words) || /\b(log ?in|sign ?in)$/.test(words))) return true;
    return !ABOUT_PASSWORDS.test(words) && this.takesPassword(endpoint);
  }

  logsOut(endpoint: Endpoint): boolean {
    if (hasVariable(endpoint)) return false;
    const isAtLogIn = this.passwordLogIns().some(({ path }) => path === endpoint.path);
    const resource = this.resources.useOf(endpoint)?.resource;
    if (endpoint.method === 'DELETE' && isAtLogIn) return resource?.isSingleton ?? true;
    // `/settings/logout` is a record if it can be changed.
    return LOG_OUT.test(phraseOf(endpoint.path)) && !(resource?.create ?? resource?.replace ?? resource?.patch);
  }

  isNamedSignUp(endpoint: Endpoint): boolean {
    const words = phraseOf(endpoint.path);
    if (endpoint.method !== 'POST' || !SIGN_UP.test(words)) return false;
    // `/auth/signup` may need no password, but `/newsletter/signup` makes no user.
    const takesAccount = this.#namesSentTo(endpoint).some((name) => ACCOUNT_NAME.test(name));
    return this.takesPassword(endpoint) || (takesAccount && /\bauth (register|sign ?up)$/.test(words));
  }

  /** Whether an operation takes a new account with its password, in a document where another one logs in. */
  isShapedLikeSignUp(endpoint: Endpoint): boolean {
    const [words, logIns] = [phraseOf(endpoint.path), this.passwordLogIns()];
    if (endpoint.method !== 'POST' || logIns.length === 0 || hasVariable(endpoint)) return false;
    if (endsInSession(endpoint) || LOG_IN.test(words) || ABOUT_PASSWORDS.test(words)) return false;
    const sent = this.#namesSentTo(endpoint);
    if (!this.takesPassword(endpoint) || sent.some((name) => PROOF.test(name))) return false;
    // Below `/auth`, an account and a password alone are one more way to log in.
    const ofLogIns = logIns.flatMap((one) => this.#namesSentTo(one));
    return !ABOUT_SESSIONS.test(words) || (sent.length > 2 && sent.some((name) => !ofLogIns.includes(name)));
  }

  takesPassword(endpoint: Endpoint): boolean {
    const names = this.#namesSentTo(endpoint);
    return names.some((name) => PASSWORD.test(name)) && names.some(isAccountName);
  }

  #namesSentTo(endpoint: Endpoint): string[] {
    const inQuery = this.resources.queryFieldsOf(endpoint).map(({ name }) => name);
    return [...this.resources.fieldsSentTo(endpoint), ...inQuery].map(plainName);
  }

  /** Such an operation has the account and the password in its `Authorization` header. */
  #takesOnlyBasic(endpoint: Endpoint): boolean {
    const { alternatives } = this.resources.credentialsOf(endpoint);
    const isBasic = alternatives.length > 0 && alternatives.flat().every(({ scheme }) => scheme === 'basic');
    return isBasic && this.resources.fieldsSentTo(endpoint).length === 0;
  }
}

/** Beside a password, a plain `name` is an account's too. */
export function isAccountName(name: string): boolean {
  return ACCOUNT_NAME.test(plainName(name)) || name === 'name';
}

export function isAboutSessions(text: string): boolean {
  return ABOUT_SESSIONS.test(phraseOf(text));
}

function endsInSession(endpoint: Endpoint): boolean {
  return isAboutSessions(routeOf(endpoint).steps.at(-1) ?? '');
}

function hasVariable(endpoint: Endpoint): boolean {
  return routeOf(endpoint).steps.includes(VARIABLE);
}
