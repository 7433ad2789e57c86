import { withLuhn } from '../data/check-digits.js';
import { cities, placesWith, type Locality } from '../data/places.js';
import { characters, DIGITS, wordList, type WordList } from '../data/word-list.js';
import { varyLayout } from './layout.js';
import { oneOfKind, type Variation } from './variation.js';

const LOCALES = wordList('en-US|en-GB|de-DE|fr-FR|es-ES|it-IT|pt-BR|nl-NL|ja-JP|sv-SE|pl-PL|ko-KR|zh-CN');
const MEDIA_TYPES = wordList(
  'application/json|application/pdf|application/xml|application/zip|application/octet-stream|text/plain|text/csv|' +
    'text/html|text/markdown|image/png|image/jpeg|image/webp|image/gif|audio/mpeg|audio/ogg|audio/wav|video/mp4|' +
    'video/webm|video/mpeg|font/woff2|font/ttf|multipart/form-data|multipart/mixed',
);
/** Short codes that belong together. A sample from one of these lists gives the others. */
const FAMILIES = wordList(
  'USD EUR GBP JPY CAD AUD CHF SEK NZD INR BRL MXN CNY SGD NOK DKK PLN ZAR HKD|GET POST PUT PATCH DELETE|' +
    'UTC GMT EST EDT CST CDT PST PDT CET JST|BTC ETH SOL LTC XRP|ASC DESC|' +
    'JFK LHR CDG LAX SFO FRA AMS SIN SYD MAD BOS ORD DXB BKK|PDF CSV JSON XML HTML TXT|PNG JPG JPEG GIF WEBP|' +
    'EN DE FR ES IT PT NL JA SV PL KO ZH|DEBUG INFO WARN ERROR|KG LB OZ|KB MB GB TB|YES NO|TRUE FALSE|Y N|OK ERROR',
);
/** Standard names with digits in them, which would name nothing once a digit changed. */
const STANDARDS = wordList(
  'us-east-1 us-east-2 us-west-1 us-west-2 eu-west-1 eu-west-2 eu-central-1 ap-south-1 ap-southeast-1 ap-southeast-2|' +
    'HS256 HS384 HS512 RS256 RS384 RS512 ES256 ES384 PS256|sha1 sha256 sha384 sha512 md5|SHA1 SHA256 SHA384 SHA512 MD5|' +
    'utf-8 utf-16 iso-8859-1|UTF-8 UTF-16 ISO-8859-1|640x480 800x600 1024x768 1280x720 1920x1080 3840x2160|' +
    '-08:00 -07:00 -06:00 -05:00 -04:00 -03:00 +00:00 +01:00 +02:00 +03:00 +05:30 +08:00 +09:00 +10:00',
);
const HTTP_STATUSES = wordList('200 201 202 204|301 302 304|400 401 403 404 409 422 429|500 502 503 504');

function familyOf(families: WordList, sample: string): string[] | undefined {
  return families()
    .map((members) => members.split(' '))
    .find((members) => members.includes(sample));
}

/** The HTTP statuses of the sample's class, if the field's name allows that it is one. */
export function statusesLike(sample: string, name: string): string[] | undefined {
  return /(^|status|error|response|http)_?code$|status$/.test(name) ? familyOf(HTTP_STATUSES, sample) : undefined;
}

/** Real codes of the sample's kind. `name` holds the words of the field's name, which tell a state from a country. */
export function varyCode(sample: string, name: string): Variation | undefined {
  const standards = familyOf(STANDARDS, sample) ?? statusesLike(sample, name);
  if (standards) return oneOfKind(standards.join(), standards);
  if (/^[3-6]\d{14,15}$/.test(sample) && withLuhn(sample.slice(0, -1)) === sample) return card(sample);
  const [, joint] = /^[a-z]{2}([-_])[A-Z]{2}$/.exec(sample) ?? [];
  if (joint) {
    const locales = LOCALES().map((locale) => locale.replace('-', joint));
    return oneOfKind(`locale ${joint}`, locales);
  }
  const [, medium] = /^(application|text|image|audio|video|font|multipart)\/[\w.+-]+(;.*)?$/.exec(sample) ?? [];
  if (medium) {
    const types = MEDIA_TYPES().filter((type) => type.startsWith(medium));
    return oneOfKind('media type', [sample, ...types]);
  }
  if (/^(Africa|America|Asia|Atlantic|Australia|Europe|Pacific|Etc|US)\/[\w/+-]+$/.test(sample))
    return placePart('timeZone');
  if (/^\+\d[\d\s().-]{6,}$/.test(sample) || (/phone|mobile|fax|msisdn/.test(name) && /^[\d\s().-]{7,}$/.test(sample)))
    return phone(sample);
  const isVersion = /^[v^~]?\d+\.\d+\.\d+\S*$|^v\d+(\.\d+)?$/.test(sample);
  if (isVersion || (/version/.test(name) && /^\d+\.\d+$/.test(sample))) return version(sample);
  return /^([A-Z]{1,6}|[a-z]{1,6})$/.test(sample) ? shortCode(sample, name) : undefined;
}

function shortCode(sample: string, name: string): Variation | undefined {
  const code = sample.toUpperCase();
  const cased = (text: string): string => (sample === code ? text : text.toLowerCase());
  const isShort = code.length === 2 || code.length === 3;
  const family = familyOf(FAMILIES, code);
  if (isShort && /state|province|region/.test(name) && placesWith('state', code).length > 0)
    return placePart('stateCode', cased, placesWith('state', code)[0]?.countryCode);
  const isCountry = isShort && placesWith('country', code).length > 0 && !/lang|locale|unit|iata|airport/.test(name);
  if (isCountry && (/country|nation/.test(name) || (sample === code && (code.length === 2 || !family))))
    return placePart(code.length === 2 ? 'countryCode' : 'countryCode3', cased);
  const members = isShort && /currency/.test(name) && code.length === 3 && !family ? familyOf(FAMILIES, 'USD') : family;
  if (members) return oneOfKind(cased(members.join()), members.map(cased));
  if (sample !== code || !isShort) return undefined;
  const letters = [...'ABCDEFGHJKLMNPRSTUVW'];
  return {
    kind: `capitals ${code.length}`,
    size: letters.length ** code.length,
    draw: (random) => code.replace(/./g, () => random.pick(letters)),
  };
}

function placePart(
  part: keyof Locality & ('timeZone' | 'stateCode' | 'countryCode' | 'countryCode3'),
  cased = (text: string): string => text,
  country?: string,
): Variation {
  const places = cities().filter(({ countryCode }) => countryCode === (country ?? countryCode));
  const codes = places.map((place) => cased(place[part]));
  if (part === 'timeZone') return oneOfKind(part, codes);
  return {
    ...oneOfKind(cased(part), codes),
    respell(value) {
      const [place] = placesWith(part === 'stateCode' ? 'state' : 'country', String(value));
      return place && cased(place[part]);
    },
  };
}

/** Keeps the country and area codes. A North American number gets the exchange that is reserved for fiction. */
function phone(sample: string): Variation {
  const digits = sample.replace(/\D/g, '');
  const isAmerican = /^\+1/.test(sample) ? digits.length === 11 : /^[2-9]\d{9}$/.test(digits) && !sample.includes('+');
  const kept = isAmerican ? `${digits.slice(0, -7)}55501` : digits.slice(0, Math.max(3, digits.length - 5));
  const laidOut = (number: string): string => {
    let at = 0;
    return sample.replace(/\d/g, () => number.charAt(at++));
  };
  return {
    kind: `phone ${sample.slice(0, sample.startsWith('+') ? 2 : 0)}${sample.replace(/\d/g, '#')}`,
    size: 10 ** (digits.length - kept.length),
    draw: (random) => laidOut(kept + characters(random, DIGITS, digits.length - kept.length)),
    respell(value) {
      const national = /^\+?1?(\d{10})$/.exec(String(value).replace(/[^\d+]/g, ''))?.[1];
      return isAmerican && national ? laidOut(digits.slice(0, -10) + national) : undefined;
    },
  };
}

function card(sample: string): Variation {
  return {
    kind: 'card number',
    draw(random) {
      const body = sample.slice(0, 6) + characters(random, DIGITS, sample.length - 7);
      return withLuhn(body);
    },
  };
}

function version(sample: string): Variation {
  const [, marker = '', numbers = '', suffix = ''] = /^(\D?)([\d.]*\d)(.*)$/.exec(sample) ?? [];
  const [parts, rest] = [numbers.split('.').map(Number), varyLayout(suffix)];
  return {
    kind: `version ${marker}${parts.length}${rest.kind}`,
    draw(random) {
      const near = (part: number, at: number): number =>
        random.between(
          Math.max(at === 0 ? Math.min(part, 1) : 0, part - (at === 0 ? 1 : 9)),
          part + (at === 0 ? 2 : 6),
        );
      return marker + parts.map(near).join('.') + rest.draw(random);
    },
  };
}
