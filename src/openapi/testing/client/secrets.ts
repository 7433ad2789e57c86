import { decodeLeniently } from '../../../values/json-pointer.js';
import type { SentRequest } from './exchange.js';

export const MASK = '***';

/** These carry credentials whoever set them. */
const CREDENTIAL_HEADERS = ['authorization', 'proxy-authorization'];
/** These never do, and a request needs them to be repeated. */
const PLAIN_HEADERS = /^(accept(-\w+)?|content-(type|length|language|encoding)|user-agent)$/;
const SCHEME = /^(basic|bearer|digest|token|apikey|dpop|negotiate) +(.+)$/i;
/** A shorter value is masked only in its own place, since it would match ordinary text. */
const SHORTEST_ECHO = 4;
/** A shorter value is masked only as a whole word. */
const SHORTEST_INSIDE_WORD = 8;

type Pairs = Headers | URLSearchParams | Readonly<Record<string, unknown>>;

/** Values by name. One given as `undefined` marks only the name, as a security scheme does. */
export interface Credentials {
  readonly headers?: Pairs | undefined;
  readonly query?: Pairs | undefined;
  readonly cookies?: Pairs | undefined;
}

/** The credentials of a run, to keep them out of its report. */
export class Secrets {
  readonly #names = { headers: new Set(CREDENTIAL_HEADERS), query: new Set<string>(), cookies: new Set<string>() };
  readonly #echoes = new Set<string>();
  #longestFirst: string[] | undefined;

  constructor(credentials: Credentials = {}) {
    this.add(credentials);
  }

  add({ headers, query, cookies }: Credentials): void {
    for (const [written, value] of pairsOf(headers)) {
      const name = written.toLowerCase();
      if (name === 'cookie') this.add({ cookies: Object.fromEntries(cookiesIn(value)) });
      else if (!PLAIN_HEADERS.test(name)) this.#learn('headers', name, value);
    }
    for (const [name, value] of pairsOf(query)) this.#learn('query', name, value);
    for (const [name, value] of pairsOf(cookies)) this.#learn('cookies', name, value);
  }

  /** Takes whatever a hook added to a request for a credential. */
  addChanges(before: SentRequest, after: SentRequest): void {
    const [old, now] = [partsOf(before), partsOf(after)];
    for (const place of ['headers', 'query', 'cookies'] as const)
      for (const [name, value] of now[place])
        if (!old[place].some((pair) => pair[0] === name && pair[1] === value)) this.add({ [place]: { [name]: value } });
  }

  /** Masks each credential in a text, such as a server's message that repeats it. */
  mask(text: string): string {
    this.#longestFirst ??= [...this.#echoes].sort((first, second) => second.length - first.length);
    let masked = text.replace(/(:\/\/)[^\s/?#@"]*:[^\s/?#"]*@/g, `$1${MASK}@`);
    for (const echo of this.#longestFirst)
      masked = masked.replaceAll(echo, (_, at: number, whole: string) => {
        // The end of an escape, such as `%3D` or `\n`, is no part of a word.
        const before = whole.slice(Math.max(0, at - 6), at).replace(/(%[\da-f]{2}|\\(u[\da-f]{4}|\w))$/i, ' ');
        const neighbours = before.slice(-1) + whole.charAt(at + echo.length);
        return echo.length < SHORTEST_INSIDE_WORD && /[a-z\d]/i.test(neighbours) ? echo : MASK;
      });
    return masked;
  }

  maskHeader(name: string, value: string): string {
    if (name === 'cookie') return this.#maskPairs(value, /([^;=\s]+)=[^;]*/g, this.#names.cookies);
    if (!this.#names.headers.has(name)) return PLAIN_HEADERS.test(name) ? value : this.mask(value);
    const scheme = SCHEME.exec(value)?.[1];
    return scheme ? `${scheme} ${MASK}` : MASK;
  }

  maskUrl(url: string): string {
    const { origin, pathname, search } = new URL(url);
    return origin + this.mask(pathname) + this.#maskPairs(search, /([^?&=]+)=[^&]*/g, this.#names.query);
  }

  #maskPairs(text: string, pair: RegExp, names: ReadonlySet<string>): string {
    const isSecret = (name: string): boolean =>
      names.has(name) || names.has(decodeLeniently(name.replaceAll('+', ' ')));
    return this.mask(text.replace(pair, (whole, name: string) => (isSecret(name) ? `${name}=${MASK}` : whole)));
  }

  #learn(place: keyof Credentials, name: string, value: string): void {
    this.#names[place].add(name);
    const [, scheme = '', token = value] = SCHEME.exec(value.trim()) ?? [];
    const parts = [token.trim(), decodeLeniently(token), ...(/^basic$/i.test(scheme) ? loginIn(token) : [])];
    for (const part of parts)
      if (part.length >= SHORTEST_ECHO) spellingsOf(part).forEach((echo) => this.#echoes.add(echo));
    this.#longestFirst = undefined;
  }
}

function pairsOf(pairs: Pairs = {}): [string, string][] {
  if (pairs instanceof Headers || pairs instanceof URLSearchParams) return [...pairs];
  return Object.entries(pairs).flatMap(([name, value]) =>
    [value].flat().map((one): [string, string] => [name, String(one ?? '')]),
  );
}

function cookiesIn(header: string): [string, string][] {
  return [...header.matchAll(/([^;=\s]+)=([^;]*)/g)].map(([, name = '', value = '']) => [name, value]);
}

function partsOf({ url, headers }: SentRequest): Record<keyof Credentials, [string, string][]> {
  return {
    headers: [...headers].filter(([name]) => name !== 'cookie'),
    query: [...new URL(url).searchParams],
    cookies: cookiesIn(headers.get('cookie') ?? ''),
  };
}

/** The value as JSON, a form and a URL write it. */
function spellingsOf(value: string): string[] {
  const json = JSON.stringify(value).slice(1, -1);
  const form = new URLSearchParams({ '': value }).toString().slice(1);
  return [
    value,
    json,
    json.replaceAll('/', '\\/'),
    form,
    encodeURIComponent(decodeLeniently(form.replaceAll('+', ' '))),
  ];
}

/** `user:password` and the password, from the token of Basic authentication. */
function loginIn(token: string): string[] {
  try {
    const login = new TextDecoder().decode(Uint8Array.from(atob(token), (byte) => byte.charCodeAt(0)));
    const [user = '', ...password] = login.split(':');
    // Some APIs take their key as the user, with no password.
    return [login, password.join(':') || user];
  } catch {
    return [];
  }
}
