import { ANY_STRING } from '../schema/tree/nodes.js';
import { Type } from '../schema/tree/tree.js';
import { BoundedCache } from '../values/memoize.js';
import type { Generate, Random } from './random.js';
import { compileString } from './string.js';
import { WORDS } from './words.js';

const DAY = 24 * 60 * 60 * 1000;
// prettier-ignore
const FORMATS = [
  'email', 'uri', 'uuid', 'date', 'date-time', 'time', 'duration', 'hostname', 'ipv4', 'ipv6', 'byte', 'e164',
  'credit_card', 'iban', 'jwt', 'ulid', 'cuid2', 'mac', 'cidrv4',
];
// prettier-ignore
const TEXTS = [
  '[]', 'true', 'false', 'en', 'en-US', 'US', 'USD', 'UTC', 'Europe/London', '1.2.3', '^1.0.0', '0 9 * * 1', '#3366cc',
  '12:30', '30s', '10px', '50%', '12.50', '-1', '0', '1,2,3', '01/02/2024', '2099-01-01', '2099-01-01T00:00:00Z',
  '1985-06-15', 'image/png', 'application/json', 'Ada Lovelace', 'https://example.com', 'https://example.com/',
  'https://example.com/data/item.json', 'http://localhost:3000', 'http://127.0.0.1:3000/', 'com.example.app:/callback',
  'postgres://localhost:5432/app', 'redis://localhost:6379', 'wss://example.com', 'data:text/plain;base64,aGk=',
  'urn:example:item', 'string', '',
];
const EXTENSIONS = ['json', 'txt', 'png', 'jpg', 'pdf', 'csv', 'md', 'js', 'ts', 'yaml'];

/** A date lies up to a fifth further from now than one of these, so that rows differ. */
const DAYS_AWAY = [1, 30, 365, 3000, 36_500, -2, -30, -365, -7000, -11_000, -25_000];

/**
 * Returns values that refinements commonly ask for, such as URLs and round numbers, to try when ordinary values keep
 * failing.
 */
export function candidatePool(types: number, random: Random, now: number): unknown[] {
  const pools: [number, () => unknown[]][] = [
    [Type.object, () => objects(random)],
    [Type.string, () => strings(random, now)],
    [Type.number, () => numbers(random, now)],
    [Type.boolean, () => [true, false]],
    [Type.array, () => [[], [random.pick(WORDS)], [1, 2, 3]]],
    [
      Type.date,
      () =>
        [...DAYS_AWAY.map((days) => days + Math.trunc((days * random.fraction()) / 5)), 0].map(
          (days) => new Date(now + days * DAY + (days && random.below(86_400) * 1000)),
        ),
    ],
    [Type.bigint, () => [0n, 1n, -1n, 2n, 10n ** 6n, 10n ** 18n]],
    [Type.function, () => [() => undefined]],
    [Type.set, () => [new Set()]],
    [Type.map, () => [new Map()]],
    [Type.file, () => [new File([random.pick(WORDS)], 'notes.txt', { type: 'text/plain', lastModified: now })]],
    [
      Type.file,
      () =>
        [
          ['png', 'image/png'],
          ['jpg', 'image/jpeg'],
          ['pdf', 'application/pdf'],
          ['csv', 'text/csv'],
        ].map(([extension, type]) => new File(['data'], `upload.${extension}`, { type, lastModified: now })),
    ],
    [Type.symbol, () => [Symbol('value')]],
    [Type.null, () => [null]],
  ];
  return pools.flatMap(([type, make]) => (types & type ? make() : []));
}

const compiledFormats = new BoundedCache<number, Generate<string>[]>(4);

function formatsAt(now: number): Generate<string>[] {
  return compiledFormats.get(now, () =>
    FORMATS.map((name) => compileString({ ...ANY_STRING, formats: [{ name }] }, now)),
  );
}

function strings(random: Random, now: number): string[] {
  const word = (): string => random.pick(WORDS);
  const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
  const run = (alphabet: string, length: number): string =>
    Array.from({ length }, () => random.pick([...alphabet])).join('');
  const hex = (length: number): string => run('0123456789abcdef', length);
  return [
    word(),
    JSON.stringify({ [word()]: word() }),
    ...formatsAt(now).map((generate) => generate(random)),
    ...[2, 1, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, 16].map((length) => run('123456789', length)),
    ...[
      word().toUpperCase(),
      capital(word()),
      `${word()}-${word()}`,
      `${word()}_${word()}`,
      `${word()}.${word()}`,
      `${word()},${word()}`,
    ],
    ...[`${word()}/${word()}`, `${word()}:${word()}`, `/${word()}`, `./${word()}`, `@${word()}`, `#${word()}`],
    ...[8, 12, 20].map((length) => `${run('ABCDEFGH', 1)}${run('abcdefghkmnp', length - 4)}${run('23456789', 2)}!`),
    ...[24, 32, 40, 64].map(hex),
    ...[40, 64].map((length) => `0x${hex(length)}`),
    ...[1, 2, 3].map((length) => run('ABCDEFGHKLMNPRST', length)),
    ...[10, 60, 200].map((count) => Array.from({ length: count }, word).join(' ')),
    ...EXTENSIONS.map((extension) => `${word()}.${extension}`),
    ...TEXTS,
  ];
}

function numbers(random: Random, now: number): number[] {
  const magnitudes = [3, 4, 5, 6, 9].map((digits) => random.between(10 ** (digits - 1), 10 ** digits));
  const round = [0, 1, 2, 5, 10, 60, 100, 256, 1000, 1024, 3600, 10_000, 1e6];
  return [
    random.between(1, 100),
    ...round,
    ...magnitudes,
    0.5,
    0.25,
    0.01,
    -1,
    -0.5,
    -100,
    2020,
    Math.floor(now / 1000),
    now,
  ];
}

function objects(random: Random): object[] {
  const bytes = (): Uint8Array<ArrayBuffer> => Uint8Array.from({ length: 16 }, () => random.below(256));
  const numericArrays = [
    Int8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    Float32Array,
    Float64Array,
  ];
  const errors = [Error, TypeError, RangeError, SyntaxError];
  const { Buffer } = globalThis as { Buffer?: { from(bytes: Uint8Array): object } };
  return [
    { [random.pick(WORDS)]: random.pick(WORDS) },
    {},
    ...[bytes(), bytes().buffer, new DataView(bytes().buffer), new BigInt64Array(2), new BigUint64Array(2)],
    ...numericArrays.map((NumericArray) => new NumericArray(bytes())),
    // The bytes are drawn in a browser too, so that the later values are the same there.
    ...[bytes()].flatMap((drawn) => (Buffer ? [Buffer.from(drawn)] : [])),
    ...[
      new URL(`https://example.com/${random.pick(WORDS)}`),
      new URLSearchParams({ q: random.pick(WORDS) }),
      new RegExp(random.pick(WORDS)),
    ],
    ...errors.map((ErrorClass) => new ErrorClass(random.pick(WORDS))),
    ...[new WeakMap(), new WeakSet()],
  ];
}

/**
 * Returns one instance of `candidate` if it is a global class that can be constructed, such as `FormData`, or else an
 * empty list.
 */
export function platformInstance(candidate: object): unknown[] {
  const makers: Readonly<Record<string, () => object>> = {
    AbortSignal: () => new AbortController().signal,
    Request: () => new Request('https://example.com/'),
    Promise: () => Promise.resolve(),
    Event: () => new Event('change'),
  };
  const name = String((candidate as { name?: unknown }).name);
  if ((globalThis as Record<string, unknown>)[name] !== candidate) return [];
  try {
    return [makers[name]?.() ?? new (candidate as new () => object)()];
  } catch {
    return [];
  }
}
