import { truncateSync } from 'node:fs';
import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { complaint, fileOf, folderOf, generateJson, run } from './run.js';

/** Each line holds the one before it twice. */
function doubling(leaf: string, line: (alias: string) => string, lines = 40): string {
  const rest = Array.from({ length: lines }, (_, at) => `x-a${at + 1}: &a${at + 1} ${line(`*a${at}`)}\n`);
  return `x-a0: &a0 ${leaf}\n${rest.join('')}const: *a${lines}\n`;
}

describe('an input past a limit', () => {
  it.each([
    ['empty leaves', doubling('{}', (alias) => `[${alias}, ${alias}]`), '2.5 million values'],
    ['merges', doubling('{ a: 1 }', (alias) => `{ <<: [${alias}, ${alias}] }`), '2.5 million values'],
    ['long text', doubling('x'.repeat(100_000), (alias) => `[${alias}, ${alias}]`, 12), '128 MB'],
    ['nesting', doubling('1', (alias) => `${'['.repeat(50)}${alias}${']'.repeat(50)}`), '1500 levels'],
  ])('is refused for YAML aliases of %s', async (_, yaml, limit) => {
    expect(await complaint(['generate', fileOf('a.yaml', yaml)])).toMatch(RegExp(`aliases written out.*${limit}`));
  });

  it.each([
    ['a.json', `{"const":${'['.repeat(1500)}${']'.repeat(1500)}}`, '1500 levels'],
    ['a.yaml', `const: ${'['.repeat(100_000)}`, '1500 levels'],
    ['a.yaml', '- '.repeat(100_000), '1500 levels'],
    ['a.json', `{"enum":[${'0,'.repeat(2_500_000)}0]}`, '2.5 million values'],
  ])('is refused in %s, case %#', async (name, text, limit) => {
    expect(await complaint(['generate', fileOf(name, text)])).toContain(limit);
  });

  it('is refused by its size, also when it is linked', async () => {
    const path = folderOf({ 'a.json': { $ref: 'big.json' }, 'big.json': '' });
    truncateSync(path('big.json'), 128_000_001);
    for (const name of ['a.json', 'big.json'])
      expect(await complaint(['generate', path(name)])).toContain('big.json: it is over the limit of 128 MB');
  });

  it('is refused from a standard input that never ends', async () => {
    const chunk = Buffer.alloc(1_000_000, ' ');
    const stdin = new Readable({ read: () => void stdin.push(chunk) });
    expect((await run(['generate', '-'], { stdin })).stderr).toContain(
      'standard input: it is over the limit of 128 MB',
    );
  });

  it('shares the limits with its linked files', async () => {
    const half = doubling('1', (alias) => `[${alias}, ${alias}]`, 18).replace(/const.*/, '');
    const path = folderOf({ 'a.yaml': `${half}$ref: b.yaml`, 'b.yaml': `${half}$ref: c.yaml`, 'c.yaml': half });
    expect(await complaint(['generate', path('a.yaml')])).toMatch(/c\.yaml: .*with the files read before it/);
  });
});

describe('an input within the limits', () => {
  it('may have any number of brackets in its text and comments', async () => {
    const brackets = '['.repeat(2000);
    const text = `// "${brackets}\n/* ${brackets} */ { "title": "\\\\", "const": "\\"${brackets}" }`;
    expect(await generateJson(fileOf('a.json', text))).toBe(`"${brackets}`);
  });

  it('may hold itself through an alias', async () => {
    const yaml = '&node\ntype: object\nrequired: [id]\nproperties: { id: { const: 1 }, next: *node }';
    expect(await generateJson(fileOf('a.yaml', yaml), '--set', 'next.next.id=1')).toEqual({
      id: 1,
      next: { id: 1, next: { id: 1 } },
    });
  });

  it('merges maps under its own keys, the first one winning', async () => {
    const yaml = 'x-: [&a { p: 1, q: 1 }, &b { q: 2, r: 2, s: 2 }]\nconst: { p: 0, <<: [*a, *b], s: 0 }';
    expect(await generateJson(fileOf('a.yaml', yaml))).toEqual({ p: 0, q: 1, r: 2, s: 0 });
  });

  it('may not repeat a key in YAML', async () => {
    expect(await complaint(['generate', fileOf('a.yaml', 'const: 1\nconst: 2')])).toContain(':2:1: the key "const"');
  });
});
