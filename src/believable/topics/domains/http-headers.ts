import { randomUuid } from '../../../generators/formats/identifiers.js';
import { BASE_62, characters, HEX } from '../../data/word-list.js';
import type { Draw, FieldContext } from '../../field-context.js';
import { between, oneOf } from '../../simple-generators.js';
import { defineTopic } from '../../topic.js';

const DAY = 86_400_000;
/** A JWT's first part, which is `{"alg":"HS256","typ":"JWT"}`. */
const JWT_HEADER = 'eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9';

/** Draws tokens that decode. No key verifies their signature. */
const jwts: Draw<string> = (random) => {
  const claims = btoa(JSON.stringify({ iss: 'https://auth.example.com', sub: `test-${characters(random, HEX, 8)}` }));
  const payload = claims.replace(/=/g, '').replace(/\+/g, '-').replace(/\//g, '_');
  return `${JWT_HEADER}.${payload}.${characters(random, BASE_62, 42)}A`;
};

function httpDates(context: FieldContext): Draw<string> {
  const { now } = context.tools.settings;
  const span = context.nameHas('expires', 'sunset') ? 30 * DAY : context.nameHas('date') ? 0 : -90 * DAY;
  return (random) => new Date(now + random.fraction() * span).toUTCString();
}

function remaining(context: FieldContext): Draw<number> {
  const [limitOf, usedOf] = [context.siblingNumber('rateLimit'), context.siblingNumber('rateLimitUsed')];
  return (random, around) => Math.max(0, (limitOf(around) ?? 60) - (usedOf(around) ?? random.between(1, 50)));
}

/** `X-RateLimit-Reset` is a Unix time by custom, while the standard `RateLimit-Reset` counts seconds. */
function resets(context: FieldContext): Draw<number> {
  const start = context.nameHas('x') ? Math.floor(context.tools.settings.now / 1000) : 0;
  return context.numbers(start + 1, start + 3600);
}

/** HTTP headers in their own syntax, and the fields of OAuth. */
export const HTTP_HEADERS = defineTopic({
  names: {
    entityTag: 'etag ifmatch ifnonematch',
    httpDate: 'ifmodifiedsince ifunmodifiedsince',
    retryAfter: 'retryafter',
    rateLimit: 'ratelimit ratelimitlimit',
    rateLimitUsed: 'ratelimitused',
    rateLimitRemaining: 'ratelimitremaining',
    rateLimitReset: 'ratelimitreset',
    authorization: 'authorization authorizationheader authheader',
    jwt: 'jwt idtoken jwttoken',
    linkHeader: 'linkheader',
    bodyType: '',
    bodyLength: '',
    traceParent: 'traceparent',
    idempotencyKey: 'idempotencykey',
    codeVerifier: 'codeverifier codechallenge',
    tokenLifetime: '',
    cacheAge: 'accesscontrolmaxage',
    connectionOption: '',
  },
  beside: [
    {
      nouns: 'header',
      fields: 'cachecontrol retryafter xratelimitlimit xratelimitremaining xrequestid',
      names: {
        httpDate: 'lastmodified expires sunset',
        linkHeader: 'link',
        bodyType: 'contenttype accept',
        cacheAge: 'age',
        connectionOption: 'connection',
      },
    },
    { fields: 'date+contenttype+server date+cachecontrol date+contentlength', names: { httpDate: 'date' } },
    { fields: 'contentlength', names: { bodyLength: 'contentlength' } },
    { fields: 'accesstoken', names: { tokenLifetime: 'expiresin' } },
  ],
  terms: {
    cachecontrol: 'no-cache|no-store|private, max-age=60|public, max-age=3600',
    headerrange: 'bytes=0-1023',
    pragma: 'no-cache',
    vary: 'Accept-Encoding|Origin|Accept, Authorization',
    acceptencoding: 'gzip, deflate, br|gzip',
    contentencoding: 'identity',
    transferencoding: 'chunked',
    acceptlanguage: 'en-US,en;q=0.9|en-GB,en;q=0.8',
    acceptranges: 'bytes',
    contentrange: 'bytes 0-1023/4###',
    contentdisposition: 'inline|attachment; filename="report-###.pdf"',
    wwwauthenticate: 'Bearer realm="example"',
    setcookie: 'session=test??##??##??##; Path=/; HttpOnly; Secure; SameSite=Lax',
    headercookie: 'session=test??##??##??##',
    'headerallow accesscontrolallowmethods': 'GET, POST, OPTIONS|GET, POST, PUT, PATCH, DELETE',
    accesscontrolalloworigin: '*|https://app.example.com',
    'accesscontrolallowheaders accesscontrolexposeheaders': 'Content-Type, Authorization',
    accesscontrolallowcredentials: 'true',
    stricttransportsecurity: 'max-age=31536000; includeSubDomains',
    contentsecuritypolicy: "default-src 'self'",
    referrerpolicy: 'no-referrer|strict-origin-when-cross-origin',
    xframeoptions: 'DENY|SAMEORIGIN',
    xcontenttypeoptions: 'nosniff',
    xforwardedfor: '192.0.2.1#|203.0.113.1#',
    xforwardedproto: 'https',
    samesite: 'Lax|Strict',
    codechallengemethod: 'S256',
    tokenendpointauthmethod: 'client_secret_basic|client_secret_post|none',
  },
  generators: () => ({
    entityTag: { text: () => ['"', ''].map((quote) => (random) => quote + characters(random, HEX, 32) + quote) },
    httpDate: { text: httpDates, number: (context) => () => Math.floor(context.tools.settings.now / 1000) },
    retryAfter: between(1, 120),
    rateLimit: { number: () => (random) => random.pick([60, 100, 1000, 5000]) },
    rateLimitUsed: between(1, 50),
    rateLimitRemaining: { number: remaining },
    rateLimitReset: { number: resets },
    authorization: { text: () => (random) => `Bearer test_${characters(random, BASE_62, 32)}` },
    jwt: { text: () => jwts },
    linkHeader: {
      text(context) {
        const url: Draw<string> = (random) => `https://api.example.com/items?page=${random.between(2, 9)}`;
        // An object called `header`, in the singular, is more likely the top of a page.
        if (/header$/i.test(context.field.owner?.name ?? '')) return url;
        return [(random, around) => `<${url(random, around)}>; rel="next"`, url];
      },
    },
    bodyLength: between(200, 500_000),
    bodyType: oneOf('application/json'),
    traceParent: { text: () => (random) => `00-${characters(random, HEX, 32)}-${characters(random, HEX, 16)}-01` },
    idempotencyKey: { text: () => randomUuid },
    codeVerifier: { text: () => (random) => characters(random, BASE_62, 43) },
    tokenLifetime: { number: () => (random) => random.pick([900, 3600, 3600, 7200, 86_400]) },
    cacheAge: between(0, 600),
    connectionOption: oneOf('keep-alive'),
  }),
});
