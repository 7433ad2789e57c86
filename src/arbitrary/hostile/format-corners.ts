import type { Random } from '../../generators/random.js';

/** A text is one choice from each list. The first of a list is the usual one. */
type Template = readonly (readonly string[])[];

// Every name is reserved for examples, and no address leads beyond a private network.
const SUBDOMAINS = ['', 'www.', 'a.b.', 'a-b.', '1.', 'Mail.', `${'a'.repeat(63)}.`];
const DOMAINS = ['example.com', 'EXAMPLE.COM', 'Example.org', 'a.test', 'xn--bcher-kva.test', 'shop.co.test'];
const OCTETS = ['1', '0', '9', '10', '99', '100', '127', '128', '200', '254', '255'];
const V4: Template = [['192.0.2.', '10.0.0.', '10.255.255.', '10.9.100.', '0.0.0.', '255.255.255.'], OCTETS];
// prettier-ignore
const V6: Template = [[
  '2001:db8::1', '::', '::1', '2001:db8::', '::ffff:192.0.2.1', '2001:DB8::A', '2001:db8:0:0:1:0:0:1',
  '2001:0db8:0000:0000:0000:0000:0000:0001', 'ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff',
]];
// prettier-ignore
const URL_TAIL: Template = [
  ['', '/', '/a', '/a/', '/a/b/c', '//a', '/a//b', '/a%20b', '/A.tar.gz', '/a/../b', '/%C3%A9', '/é', '/a+b', '/a;b,c', "/(a)'", '/@a:b'],
  ['', '?a=1', '?a=1&b=2', '?a=1&a=2', '?', '?a', '?a=', '?q=a+b%26c', '?a=b=c', '?to=https://example.org/a?b'],
  ['', '#a', '#', '#/a?b=1'],
];
const URL_HOSTS = [...DOMAINS, 'www.example.com', 'a.b.example.com', 'example.com.', '192.0.2.1', '[2001:db8::1]'];

const TEMPLATES: Readonly<Record<string, Template>> = {
  email: [
    ['ada', 'a', 'Ada', 'ADA', '1', '007', 'a'.repeat(50)],
    ['', '.b', '.b.c', '-b', '_b', "'b", '_', '%b', '&b=c', '/b'],
    ['', '+tag', '+tag', '+', '+a+b'],
    ['@'],
    SUBDOMAINS,
    DOMAINS,
  ],
  uri: [
    ['https://', 'http://', 'http://', 'HTTPS://', 'ftp://', 'wss://', 'git+ssh://'],
    ['', '', 'user@', 'user:p%40ss@'],
    URL_HOSTS,
    ['', ':8080', ':443', ':80', ':65535'],
    ...URL_TAIL,
  ],
  'uri-reference': [['', '.', '..', 'a', '//example.com', 'https://example.com'], ...URL_TAIL],
  hostname: [SUBDOMAINS, [...DOMAINS, 'test'], ['', '', '.']],
  ipv4: V4,
  ipv6: V6,
  cidrv4: [...V4, ['/24', '/0', '/1', '/8', '/31', '/32']],
  cidrv6: [...V6, ['/64', '/0', '/127', '/128']],
  duration: [
    ['P'],
    ['', '1Y', '1M', '1Y2M'],
    ['', '0D', '1D', '400D', '2W'],
    ['', 'T0S', 'T1M', 'T36H', 'T1H90M', 'T0.5S'],
  ],
  base64: [
    ['', 'YWJj', '++++', '////', 'AAAA'],
    ['', 'YQ==', 'YWI=', '/w==', '+/8='],
  ],
  base64url: [
    ['', 'YWJj', '----', '____', 'AAAA'],
    ['', 'YQ', 'YWI', '_w'],
  ],
};

/** Valid texts of a format that are unlike the rest. */
const ODDITIES: Readonly<Record<string, readonly string[]>> = {
  uri: ['mailto:a@example.com', 'urn:a:b', 'data:,a', 'file:///a', 'javascript:0', 'a:b'],
  uuid: ['00000000-0000-0000-0000-000000000000', 'ffffffff-ffff-ffff-ffff-ffffffffffff'],
  ipv4: ['0.0.0.0', '127.0.0.1', '255.255.255.255'],
};

/** A rare but lawful text of the format, if any is known. A validator may still refuse it. */
export function drawCorner(format: string, random: Random): string | undefined {
  if (Object.hasOwn(ODDITIES, format) && random.chance(0.12)) return random.pick(ODDITIES[format] ?? []);
  if (!Object.hasOwn(TEMPLATES, format)) return undefined;
  return TEMPLATES[format]?.map((choices) => (random.chance(0.45) ? choices[0] : random.pick(choices))).join('');
}
