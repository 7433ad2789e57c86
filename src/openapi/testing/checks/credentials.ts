import { capitalised } from '../../../names/spelling.js';
import type { Credential } from '../../resources/credentials.js';
import { isSuccess } from '../answer.js';
import { isLogin } from '../reach/login.js';
import type { Outcome, Trial } from '../trial.js';

/** By this header on its 401, a mock says that it takes any credential, so a wrong one would prove nothing. */
export const ANY_CREDENTIAL = 'x-mock-accepts-any-credential';

const REFUSALS = [401, 403];
const WRONG = 'not-a-real-credential';

/** Sends a valid request without its credentials, and then with wrong ones. */
export async function tryCredentials(trial: Trial): Promise<void> {
  const { run, endpoint } = trial;
  const { required, all } = run.resources.credentialsOf(endpoint);
  // A document's general rule often covers its login too, which no caller could then use.
  if (!required || all.length === 0 || isLogin(run.roles, endpoint) || !run.isOn(endpoint, 'credentials')) return;
  const given = run.statusesFor(endpoint, 'credentials');
  let takesAny = false;
  for (const isWrong of [false, true]) {
    if (takesAny) return;
    const label = isWrong ? 'wrong credentials' : 'no credentials';
    const judge = ({ answer }: Outcome): void => {
      const { status } = answer;
      takesAny = status === 401 && answer.exchange.response?.headers.has(ANY_CREDENTIAL) === true;
      // A redirect is how some servers send a caller to log in.
      const isRefused = given ? given.includes(status) : REFUSALS.includes(status) || (status >= 300 && status < 400);
      if (isRefused || status === 0 || status === 429 || status >= 500) return;
      // Where no credentials are needed, it is no news that wrong ones pass.
      const isKnown = run.findings.has(
        endpoint,
        ({ check, key }) => check === 'credentials' && key === `no credentials ${status}`,
      );
      run.report(answer, {
        check: 'credentials',
        key: `${isKnown ? 'no credentials' : label} ${status}`,
        message: `a request with ${isKnown ? 'no credentials' : label} got ${status}, not ${(given ?? REFUSALS).join(' or ')}`,
        isDoubtful: !given && !isSuccess(answer),
      });
    };
    await trial.probe({
      kind: 'credentials',
      label,
      judge,
      rewriteSigned: (request) => spoiled(request, all, isWrong),
    });
  }
}

async function spoiled(request: Request, credentials: readonly Credential[], isWrong: boolean): Promise<Request> {
  const [url, headers] = [new URL(request.url), new Headers(request.headers)];
  let cookies = (headers.get('cookie') ?? '').split(/; */).filter(Boolean);
  // The caller may use a scheme that the server knows and this operation does not list.
  headers.delete('authorization');
  for (const { location, name, scheme } of credentials) {
    if (location === 'cookies') {
      cookies = [...cookies.filter((pair) => !pair.startsWith(`${name}=`)), ...(isWrong ? [`${name}=${WRONG}`] : [])];
      continue;
    }
    const place = location === 'query' ? url.searchParams : headers;
    const word = /^\w+(?= )/.exec(request.headers.get('authorization') ?? '')?.[0] ?? capitalised(scheme ?? '');
    const prefix = name === 'authorization' && word ? `${word} ` : '';
    if (isWrong) place.set(name, prefix + (/^basic /i.test(prefix) ? btoa(`nobody:${WRONG}`) : WRONG));
    else place.delete(name);
  }
  if (cookies.length > 0) headers.set('cookie', cookies.join('; '));
  else headers.delete('cookie');
  const body = request.body === null ? null : await request.arrayBuffer();
  return new Request(url, { method: request.method, headers, body });
}
