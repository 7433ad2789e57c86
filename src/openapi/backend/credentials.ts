import { Refusal } from '../mock/refusal.js';
import { refuse } from '../mock/refuse.js';
import type { Exchange } from '../mock/reply.js';
import type { Credential, Credentials } from '../resources/credentials.js';
import { resourcesOf } from '../resources/resources.js';
import { ANY_CREDENTIAL } from '../testing/checks/credentials.js';
import { getHeader, isHeaderName } from '../wire/headers.js';

export const USER_IS_GONE = 'the user of this token no longer exists; log in again';

/** The 401 for a request that lacks a credential, or whose token is that of a user who is gone. */
export async function checkCredentials(
  exchange: Exchange,
  { isStale }: { isStale: boolean },
): Promise<Response | undefined> {
  const { contract, endpoint, call } = exchange;
  const credentials = resourcesOf(contract.document).credentialsOf(endpoint);
  const lacked = lackedBy(call.request, credentials);
  const asked = lacked ?? (isStale && credentials.required ? credentials.alternatives[0] : undefined);
  if (!asked) return undefined;
  const cause = lacked ? `send ${describeCredentials(asked)}; any value passes` : USER_IS_GONE;
  const response = await refuse(exchange, new Refusal(401, cause));
  response.headers.set(ANY_CREDENTIAL, 'true');
  // A Basic challenge would make a browser open its own dialog.
  if (asked.some(({ scheme }) => scheme === 'bearer') && !response.headers.has('www-authenticate'))
    response.headers.set('www-authenticate', 'Bearer');
  return response;
}

/** Says which credentials a request lacks, if it lacks any. A header whose name HTTP forbids cannot be asked for. */
function lackedBy(request: Request, { required, alternatives }: Credentials): readonly Credential[] | undefined {
  const isMet = (credentials: readonly Credential[]): boolean =>
    credentials.every((one) => isSent(request, one) || (one.location === 'headers' && !isHeaderName(one.name)));
  return required && !alternatives.some(isMet) ? alternatives[0] : undefined;
}

export function isSent(request: Request, { location, name, scheme }: Credential): boolean {
  if (location === 'query') return Boolean(new URL(request.url).searchParams.get(name));
  if (location === 'cookies')
    return (request.headers.get('cookie') ?? '')
      .split(/; */)
      .some((pair) => pair.startsWith(`${name}=`) && pair !== `${name}=`);
  const value = getHeader(request.headers, name)?.trim() ?? '';
  return value !== '' && value.toLowerCase() !== scheme;
}

function describeCredentials(credentials: readonly Credential[]): string {
  const places = { headers: 'header', cookies: 'cookie', query: 'query parameter', path: 'path variable' };
  return credentials.map(({ location, name }) => `the ${places[location]} ${name}`).join(' and ');
}
