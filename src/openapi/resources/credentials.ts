import { unlessRefused } from '../../errors/bugs.js';
import { plainName } from '../../names/spelling.js';
import type { Endpoint, ParameterLocation } from '../document/endpoint.js';
import { parametersOf } from './shapes.js';

/** A place in a request that holds a credential. A header's name is in lower case. */
export interface Credential {
  readonly location: ParameterLocation;
  readonly name: string;
  /** The HTTP scheme that starts the value, such as `bearer`. */
  readonly scheme: string | undefined;
}

export interface Credentials {
  /** Whether the document's `security` refuses a request without any. */
  readonly required: boolean;
  /** The sets that `security` accepts. Each needs all of its members. */
  readonly alternatives: readonly (readonly Credential[])[];
  /** Every place, with the ordinary parameters that are named like a credential. */
  readonly all: readonly Credential[];
}

const SECRET = /^x?(authorization|(api|access|auth|session|private|subscription)(key|token)|(api|client)secret|jwt)$/;

export function credentialsOf(endpoint: Endpoint): Credentials {
  const [security = []] = unlessRefused(() => endpoint.security());
  const alternatives = security
    .map((schemes) => schemes.flatMap(({ credential, scheme }) => (credential ? [placed(credential, scheme)] : [])))
    .filter((credentials) => credentials.length > 0);
  const undeclared = parametersOf(endpoint)
    .filter(({ location, name }) => location !== 'path' && SECRET.test(plainName(name)))
    .map((parameter) => placed(parameter, undefined));
  const all = [...alternatives.flat(), ...undeclared].filter(
    (one, at, list) => at === list.findIndex(({ location, name }) => location === one.location && name === one.name),
  );
  return { required: security.length > 0 && security.every((schemes) => schemes.length > 0), alternatives, all };
}

function placed({ location, name }: Omit<Credential, 'scheme'>, scheme: string | undefined): Credential {
  return { location, name: location === 'headers' ? name.toLowerCase() : name, scheme };
}
