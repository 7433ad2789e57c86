import type { Credential, Credentials } from '../resources/credentials.js';

/** Says which credentials a request lacks, if it lacks any. Any value passes. */
export function lackedBy(request: Request, { required, alternatives }: Credentials): readonly Credential[] | undefined {
  const isSent = ({ location, name, scheme }: Credential): boolean => {
    if (location === 'query') return Boolean(new URL(request.url).searchParams.get(name));
    if (location === 'cookies')
      return (request.headers.get('cookie') ?? '')
        .split(/; */)
        .some((pair) => pair.startsWith(`${name}=`) && pair !== `${name}=`);
    const value = request.headers.get(name)?.trim() ?? '';
    return value !== '' && value.toLowerCase() !== scheme;
  };
  return required && !alternatives.some((credentials) => credentials.every(isSent)) ? alternatives[0] : undefined;
}

export function describeCredentials(credentials: readonly Credential[]): string {
  const places = { headers: 'header', cookies: 'cookie', query: 'query parameter', path: 'path variable' };
  return credentials.map(({ location, name }) => `the ${places[location]} ${name}`).join(' and ');
}
