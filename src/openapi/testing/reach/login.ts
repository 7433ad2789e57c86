import { phraseOf, plainName } from '../../../names/spelling.js';
import type { Endpoint } from '../../document/endpoint.js';
import type { Reference } from '../../resources/resource.js';
import type { Roles } from '../roles.js';

const ACCOUNT = /^(user(name)?|login|e?mail(address)?|identifier)$/;
const LOGIN = /\b(log ?in|sign ?in|token|auth|authenticate|sessions?)$/;

export function isPassword(name: string): boolean {
  return /pass(word|phrase)/i.test(name);
}

/** Whether an operation takes an account and a password, and by its path gives a session for them. */
export function isLogin({ resources }: Roles, endpoint: Endpoint): boolean {
  const names = resources.fieldsSentTo(endpoint);
  const isAsked =
    names.some((name) => plainName(name) === 'password') && names.some((name) => ACCOUNT.test(plainName(name)));
  return endpoint.method === 'POST' && isAsked && LOGIN.test(phraseOf(endpoint.path));
}

/** The ways to log in as a user whom the run creates. A `username` may stand for an address. */
export function loginsFor(roles: Roles, endpoint: Endpoint): Reference[][] {
  if (!isLogin(roles, endpoint)) return [];
  const { resources } = roles;
  const [asked, { fields }] = [resources.fieldsSentTo(endpoint), resources.recordInRequest(endpoint)];
  return resources.all().flatMap((resource) => {
    const { create } = resource;
    const held = create && create !== endpoint && roles.sureUseOf(create) ? resources.fieldsSentTo(create) : [];
    const password = held.find((name) => plainName(name) === 'password');
    const to = (name: string, field: string): Reference => ({
      location: 'body',
      path: [...fields, name],
      resource,
      field: [field],
      required: true,
      isOwn: false,
    });
    return (password ? held.filter((name) => ACCOUNT.test(plainName(name))) : []).map((account) =>
      asked.flatMap((name) => {
        if (ACCOUNT.test(plainName(name))) return [to(name, account)];
        return plainName(name) === 'password' && password ? [to(name, password)] : [];
      }),
    );
  });
}
