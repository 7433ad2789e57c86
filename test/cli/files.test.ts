import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { describe, expect, it, onTestFinished } from 'vitest';
import { complaint, fileOf, folderOf, generateJson, run } from './run.js';
import { objectOf, PETS } from './samples.js';

const VALUE = { city: 'Zürich 🙂', note: 'two\nlines\n' };
const TEXTS = {
  'a.json': JSON.stringify({ const: VALUE }, null, 2),
  'loose.json': `// A comment\n{ /* another */\n"const": ${JSON.stringify(VALUE).replace('}', ',}')},\n}`,
  'a.yaml': '---\nconst:\n  city: Zürich 🙂 # a comment\n  note: |\n    two\n    lines\n',
  'A.TS': 'export default { const: { city: "Zürich 🙂", note: `two\nlines\n` as string } };',
};
const SAVED: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
};

describe.each(Object.entries(SAVED))('saved as %s', (_, save) => {
  it.each(Object.entries(TEXTS))('%s reads the same', async (name, text) => {
    expect(await generateJson(fileOf(name, save(text)))).toEqual(VALUE);
  });

  it.each(['loose.json', 'a.yaml'] as const)('%s reads the same from standard input', async (name) => {
    const { stdout } = await run(['generate', '-'], { stdin: Readable.from([save(TEXTS[name])]) });
    expect(JSON.parse(stdout)).toEqual(VALUE);
  });
});

it('reads YAML as JSON would have it, with anchors', async () => {
  const file = fileOf('a.yml', 'x-base: &base\n  const: [no, 2024-01-01]\n<<: *base\n');
  expect(await generateJson(file)).toEqual(['no', '2024-01-01']);
});

describe('a broken file', () => {
  it.each([
    ['a.json', '{\r\n  "type": "string"\r\n  "minLength": 1\r\n}', ':3:3: a comma is missing'],
    ['a.json', '{ "pattern": "\\d" }', ':1:14: this string has an unknown escape'],
    ['a.json', '```json\n{}\n```', ':1:1: this is a Markdown code fence'],
    ['a.json', Buffer.from('{\n"const": "Zürich"}', 'latin1'), ':2:12: this is not UTF-8 or UTF-16 text'],
    ['a.json', ' \n', ': it is empty'],
    ['a.json', '[1]', ': it holds [1], which is no JSON Schema'],
    ['a.json', '{ "name": "Ada" }', ': it has no keyword'],
    ['a.json', '{ "id": 1, "title": "Hello", "content": "Hi" }', ': it has no keyword'],
    ['a.json', `//\n${'['.repeat(100_000)}`, ': it is nested too deeply'],
    ['a.json', '{ "type": "strnig" }', ': in the schema at #: "strnig"'],
    ['a.yaml', 'properties:\n\ta: {}\n', ':2:1: Tabs are not allowed'],
    ['a.yaml', 'type: string\n\u00A0\u00A0minLength: 9\n', ':2:1: this is a no-break space'],
    ['a.yaml', 'type:\u00A0string\nminLength: 9\n', ':1:6: this is a no-break space'],
    ['a.yaml', 'type: array\nitems: *item\n', ':2:8: no anchor &item'],
    ['a.yaml', 'type: string\n---\ntype: number\n', ':2:1: a second document'],
  ])('%s, case %#, gets one line with the place and the cause', async (name, content, rest) => {
    const file = fileOf(name, content);
    expect(await complaint(['generate', file])).toContain(file + rest);
  });

  it('is named when it is missing', async () => {
    expect(await complaint(['generate', 'absent.json'])).toBe('absent.json: cannot be read: no such file or directory');
  });
});

describe('a $ref', () => {
  it('is relative to the file that holds it, whatever the $id', async () => {
    const path = folderOf({
      'order.json': {
        $id: 'https://example.com/order',
        ...objectOf({
          a: { $ref: 'my parts/line.yaml#/$defs/line' },
          b: { $ref: './sku.json' },
          c: { const: { $ref: 'sku.json' } },
        }),
      },
      'my parts/line.yaml': '$defs:\n  line:\n    $ref: sku.json\n',
      'my parts/sku.json': { const: 'inner' },
      'sku.json': { const: 'outer' },
    });
    expect(await generateJson(path('order.json'))).toEqual({ a: 'inner', b: 'outer', c: { $ref: 'sku.json' } });
  });

  it('may lead back to the first file', async () => {
    const path = folderOf({
      'a.json': { ...objectOf({ b: { $ref: 'b.json' } }), $defs: { n: { const: 1 } } },
      'b.json': objectOf({ n: { $ref: 'a.json#/$defs/n' } }),
    });
    expect(await generateJson(path('a.json'))).toEqual({ b: { n: 1 } });
  });

  it('may be a path or a schema of an OpenAPI document', async () => {
    const path = folderOf({
      'api.json': {
        ...PETS,
        paths: { '/pets': { $ref: 'paths/pets.json' } },
        components: { schemas: { Pet: { $ref: 'pet.yaml' } } },
      },
      'paths/pets.json': {
        get: { responses: { 200: { content: { 'application/json': { schema: { $ref: '../pet.yaml' } } } } } },
      },
      'pet.yaml': 'const: Rex',
    });
    expect(await generateJson(path('api.json'), '--response', 'GET /pets')).toBe('Rex');
    expect(await generateJson(path('api.json'), '--schema', 'Pet')).toBe('Rex');
  });

  it.each([
    ['gone.json', /there is no file .*gone\.json/],
    ['broken.json', /broken\.json:1:2: a closing } is missing/],
    ['fine.json#/nowhere', /fine\.json#\/nowhere"; that file has no such part/],
  ])('to %s says what is wrong there', async ($ref, message) => {
    const path = folderOf({ 'a.json': { $ref }, 'broken.json': '{', 'fine.json': {} });
    expect(await complaint(['generate', path('a.json')])).toMatch(message);
  });

  it('is never fetched, and can be supplied as the error says', async () => {
    let connections = 0;
    const server = createServer((_, response) => response.end('{}')).on('connection', () => connections++);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/money.json`;
    const path = folderOf({ 'a.json': { $ref: url }, 'copy.json': { const: 5 }, 'named.json': { $id: url, const: 6 } });

    expect(await complaint(['generate', path('a.json')])).toContain(`add --ref ${url}=FILE`);
    expect(await complaint(['generate', url], 2)).toContain('nothing is fetched');
    expect(await generateJson(path('a.json'), '--ref', `${url}=${path('copy.json')}`)).toBe(5);
    expect(await generateJson(path('a.json'), '--ref', path('named.json'))).toBe(6);
    expect(connections).toBe(0);
  });
});
