/** Other spellings of a format, in lower case and without punctuation. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  'date-time': ['datetime', 'isodatetime', 'timestamp', 'rfc3339', 'iso8601', 'datetimeoffset', 'googledatetime'],
  date: ['isodate', 'fulldate'],
  time: ['isotime', 'fulltime', 'partialtime'],
  email: ['idnemail', 'emailaddress', 'mail'],
  hostname: ['idnhostname', 'host', 'domain', 'domainname', 'fqdn'],
  uri: ['url', 'iri', 'link', 'absoluteuri', 'httpurl'],
  'uri-reference': ['urireference', 'irireference', 'uriref'],
  'uri-template': ['uritemplate', 'urltemplate'],
  ipv4: ['ip', 'ipaddress', 'ipv4address'],
  ipv6: ['ipv6address'],
  cidrv4: ['cidr', 'ipv4cidr'],
  cidrv6: ['ipv6cidr'],
  mac: ['macaddress'],
  uuid: ['guid', 'uuid4', 'uuidv4'],
  base64: ['byte', 'bytes'],
  e164: ['phone', 'phonenumber', 'tel', 'telephone'],
  color: ['colour', 'hexcolor', 'colorhex'],
  regex: ['regexp'],
  semver: ['version'],
  integer: ['int', 'int32', 'int64', 'uint32', 'uint64', 'long', 'bigint'],
  decimal: ['number', 'float', 'double'],
  credit_card: ['creditcard'],
  currency_code: ['currencycode', 'currency'],
};

/** The name under which a format is generated: `date-time` for `dateTime`, `uri` for `url`. */
export function canonicalName(name: string): string {
  const bare = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  for (const canonical in ALIASES) if (bare === canonical || ALIASES[canonical]?.includes(bare)) return canonical;
  return name.toLowerCase();
}
