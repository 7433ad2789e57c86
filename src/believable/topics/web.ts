import { FOLDERS } from '../data/files.js';
import { characters, HEX, wordList } from '../data/word-list.js';
import { WORDS } from '../../generators/words.js';
import { EXAMPLE_DOMAINS } from './contact.js';
import { Persona } from '../agreement/person.js';
import { serviceOf } from '../agreement/services.js';
import { oneOf } from '../simple-generators.js';
import type { Draw, Generators, FieldContext } from '../field-context.js';

const HOSTS = wordList('api|app|web|gateway|auth|search');
const HOST_KEY = 0x4057;
const PORTS = [443, 80, 8080, 3000, 8443, 9000, 8000, 9090, 4000, 5000];
const RESOURCES = wordList('users|orders|products|posts|projects|invoices|events|teams');

/** The first label of the owner's own host: after its company or its person, where it has one. */
function ownLabel(site: FieldContext): Draw<string> {
  const company = site.leader('company');
  const isPersonal = site.relatives('lastName').length + site.relatives('fullName').length > 0;
  const persona = isPersonal ? new Persona(site) : undefined;
  const { people } = site;
  return (random, around) => {
    const name = company(around)?.split(' ')[0] ?? persona?.lastName(around);
    return (name && people.handle(name)) || random.pick(WORDS);
  };
}

function domains(site: FieldContext): Draw<string>[] {
  const email = site.given('email');
  const url = site.given('url');
  const service = serviceOf(site);
  const label: Draw<string> = site.says('host', 'hostname', 'server')
    ? (random) => service?.host ?? random.pick(HOSTS())
    : ownLabel(site);
  return [
    (random, around) =>
      email(around)?.split('@')[1] ??
      /\/\/(?:www\.)?([\w.-]+)/.exec(url(around) ?? '')?.[1] ??
      `${label(random, around)}.${random.pick(EXAMPLE_DOMAINS)}`,
    (random) => random.pick(EXAMPLE_DOMAINS),
  ];
}

function urls(site: FieldContext): Draw<string>[] {
  const domain = site.leader('domain');
  const [prefix] = site.field.shape.string?.prefixes ?? [];
  const [suffix = ''] = site.field.shape.string?.suffixes ?? [];
  if (prefix && /\/\/.+\//.test(prefix)) return [(random) => prefix + random.pick(WORDS) + suffix];
  const isHome = site.says('website', 'homepage', 'site', 'blog', 'home', 'origin');
  const label = isHome ? ownLabel(site) : undefined;
  const path = isHome || site.says('base') ? () => '' : pathOf(site);
  const host: Draw<string> = (random, around) => {
    const own = domain(around);
    if (own !== undefined && /^[\w.-]+$/.test(own)) return own;
    const shared = around.ownerRandom.at(HOST_KEY).pick(EXAMPLE_DOMAINS);
    return label ? `${label(random, around)}.${shared}` : shared;
  };
  const web = ['https', 'http'].map(
    (protocol): Draw<string> =>
      (random, around) =>
        `${protocol}://${host(random, around)}${path(random, around)}${suffix}`,
  );
  const short: Draw<string> = (random) => `https://${random.pick(EXAMPLE_DOMAINS)}`;
  return [...connectionUrls(site), ...web, short];
}

/** The address of a database or the like, on the host and port that its siblings name. */
function connectionUrls(site: FieldContext): Draw<string>[] {
  const service = serviceOf(site);
  if (!service?.url) return [];
  const [scheme, path] = service.url;
  const [domain, port] = [site.leader('domain'), site.leadingNumber('port')];
  return [
    (random, around) => {
      const host = /^[\w.-]+$/.exec(domain(around) ?? '')?.[0] ?? `${service.host}.${random.pick(EXAMPLE_DOMAINS)}`;
      return `${scheme}://${host}:${port(around) ?? service.port}${path}`;
    },
  ];
}

/** `/posts/my-title` for a post with a slug, and `/issues/17/comments` for an issue's `comments_url`. */
function pathOf(site: FieldContext): Draw<string> {
  const noun = site.owner.noun ?? site.owner.subject?.replace('person', 'user');
  const [slug, id] = (['slug', 'id'] as const).map((generator) => {
    const [relative] = site.relatives(generator, '');
    return relative && site.link(relative, true);
  });
  const section = noun && noun.replace(/([^aeiou])y$/, '$1ie').replace(/(s|x|ch|sh)$/, '$1e') + 's';
  const part = site.meaning.words.slice(0, -1).findLast((word) => !/^(html|web|canonical|self|api)$/.test(word));
  const isOwnPage = (slug ?? id) !== undefined && (part === undefined || part.endsWith('s'));
  return (random, around) => {
    if (!isOwnPage) return `/${part ?? random.pick(FOLDERS())}/${random.pick(WORDS)}`;
    const own = String(slug?.(around) ?? id?.(around) ?? '');
    return `/${section ?? 'items'}/${/^[\w-]+$/.test(own) ? own : random.between(1, 9999)}${part ? `/${part}` : ''}`;
  };
}

function pictures(folder: string): Draw<string>[] {
  return ['jpg', 'png'].map(
    (type) => (random) => `https://cdn.example.com/${folder}/${characters(random, HEX, 10)}.${type}`,
  );
}

function addresses(site: FieldContext): Draw<string>[] {
  // Ranges that are private or kept for documentation, so that no test reaches a stranger's machine.
  const v4: Draw<string> = (random) =>
    random.chance(0.5)
      ? `192.168.${random.below(256)}.${random.between(1, 254)}`
      : `10.${random.below(256)}.${random.below(256)}.${random.between(1, 254)}`;
  const v6: Draw<string> = (random) =>
    `2001:db8:${[0, 1, 2, 3, 4, 5].map(() => random.below(65536).toString(16)).join(':')}`;
  return site.says('6') ? [v6, v4] : [v4, v6];
}

export const WEB_GENERATORS = {
  domain: { text: domains },
  url: { text: urls },
  avatar: { text: () => pictures('avatars') },
  image: {
    text(site) {
      const container: Draw<string> = (random) => `registry.example.com/${random.pick(HOSTS())}:1.${random.below(20)}`;
      return [...(site.meaning.subject === 'software' && !site.says('url') ? [container] : []), ...pictures('images')];
    },
  },
  urlPath: { text: () => (random) => `/api/v${random.between(1, 3)}/${random.pick(RESOURCES())}` },
  ipAddress: { text: addresses },
  subnet: { text: () => (random) => `10.${random.below(256)}.${random.below(256)}.0/24` },
  macAddress: {
    text: () =>
      [':', '-'].map((mark) => (random) => ['02', ...[0, 1, 2, 3, 4].map(() => characters(random, HEX, 2))].join(mark)),
  },
  port: {
    number(site) {
      const fits = (port: number): boolean => site.field.type !== 'number' || site.field.fits(port);
      const own = serviceOf(site)?.port;
      const usual = own !== undefined && fits(own) ? [own] : PORTS.filter(fits);
      return usual.length > 0 ? (random) => random.pick(usual) : site.numbers(1024, 49151);
    },
  },
  protocol: oneOf('https|http'),
  httpMethod: oneOf('GET|POST|PUT|PATCH|DELETE'),
  httpStatus: {
    text: (site) => (site.says('code') ? (random) => random.pick(['200', '201', '400', '404']) : undefined),
    number(site) {
      const codes =
        site.owner.noun === 'error' ? [400, 401, 403, 404, 409, 500] : [200, 200, 200, 201, 204, 400, 404, 500];
      return (random) => random.pick(codes);
    },
  },
  userAgent: { text: (site) => site.viaFaker((faker) => faker.internet.userAgent()) },
} satisfies Generators;
