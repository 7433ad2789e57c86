import { PGlite } from '@electric-sql/pglite';
import { createClient } from '@libsql/client';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { fileOf, generate, generateJson, run } from './run.js';
import { objectOf } from './samples.js';

const postgres = new PGlite();
const sqlite = createClient({ url: ':memory:' });
beforeAll(() => postgres.waitReady, 60_000);
afterAll(async () => {
  sqlite.close();
  await postgres.close();
});

const fromPostgres = async (query: string): Promise<any[]> => (await postgres.query(query)).rows;
const fromSqlite = async (query: string): Promise<any[]> =>
  (await sqlite.execute(query)).rows.map((row) => ({ ...row }));
const sqlFor = (file: string, flags: string): Promise<string> => generate(file, '--format', 'sql', ...flags.split(' '));
const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

const blog = fileOf(
  'blog.ts',
  `import { dataset, Fake, ref } from 'fluent-fake';
  import { z } from 'zod';
  const Author = z.object({ id: z.int(), fullName: z.string(), createdAt: z.date(), isActive: z.boolean(), avatar: z.any() });
  const Post = z.object({ id: z.int(), authorID: z.int(), tags: z.array(z.enum(['a b', 'NULL'])), note: z.string().optional() });
  const next = ({ sequence }) => sequence;
  export default dataset({
    blogPosts: Fake(Post, { optionals: 0.5 }).createCollection(11).assign('id', next).assign('authorID', ref('authors', 'id')),
    authors: Fake(Author).createCollection(4).assign('id', next).assign('avatar', new Uint8Array([0, 39, 255])),
  });`,
);
const BLOG = '--no-create --batch 4 --rename snake_case --rename authors.fullName=name --column authors.avatar=bytes';

async function expectedPosts(): Promise<object[]> {
  const { blogPosts } = await generateJson(blog);
  expect(new Set(blogPosts.map((post: object) => 'note' in post)).size).toBe(2);
  return blogPosts.map(({ id, authorID, tags, note = 'none' }: any) => ({ id, author_id: authorID, tags, note }));
}

describe('migrated tables', () => {
  it('are filled in PostgreSQL, and then take the inserts of the application', async () => {
    await postgres.exec(`
      CREATE SCHEMA app;
      CREATE TYPE tag AS ENUM ('a b', 'NULL');
      CREATE TABLE app."People" (id int PRIMARY KEY GENERATED ALWAYS AS IDENTITY, name varchar(200),
        created_at timestamptz, is_active boolean, avatar bytea);
      CREATE TABLE blog_posts (id serial PRIMARY KEY, gone int, author_id int REFERENCES app."People", tags tag[],
        note text NOT NULL DEFAULT 'none');
      ALTER TABLE blog_posts DROP gone`);
    const sql = await sqlFor(blog, `${BLOG} --rename authors=app.People --column *.tags=array`);
    expect(sql.match(/^(INSERT|CREATE)/gm)).toEqual(Array(4).fill('INSERT'));
    await postgres.exec(sql);
    expect(await fromPostgres('SELECT id, author_id, tags::text[], note FROM blog_posts')).toEqual(
      await expectedPosts(),
    );
    const [{ fullName, createdAt, isActive }] = (await generateJson(blog)).authors;
    expect(await fromPostgres('SELECT * FROM app."People" WHERE id = 1')).toEqual([
      {
        id: 1,
        name: fullName,
        created_at: new Date(createdAt),
        is_active: isActive,
        avatar: new Uint8Array([0, 39, 255]),
      },
    ]);
    expect(await fromPostgres('INSERT INTO app."People" DEFAULT VALUES RETURNING id')).toEqual([{ id: 5 }]);
    expect(await fromPostgres('INSERT INTO blog_posts DEFAULT VALUES RETURNING id')).toEqual([{ id: 12 }]);
  });

  it.each([
    ['START 1000', 7, 1000],
    ['START 7', 7, 8],
    ['START 1', -7, 1],
    ['INCREMENT -1', -7, -8],
    ['MAXVALUE 5', 7, 1],
  ])('keep a sequence with %s sound after the id %d', async (options, id, next) => {
    await postgres.exec(`DROP TABLE IF EXISTS a; CREATE TABLE a (id int GENERATED ALWAYS AS IDENTITY (${options}))`);
    await postgres.exec(await sqlFor(fileOf('a.json', objectOf({ id: { const: id } })), '--no-create'));
    expect(await fromPostgres('INSERT INTO a DEFAULT VALUES RETURNING id')).toEqual([{ id: next }]);
  });

  it('are filled in SQLite, where an absent field gets its default too', async () => {
    await sqlite.executeMultiple(`
      PRAGMA foreign_keys = ON;
      CREATE TABLE authors (id integer PRIMARY KEY AUTOINCREMENT, name text, created_at integer, is_active integer, avatar blob) STRICT;
      CREATE TABLE blog_posts (id integer PRIMARY KEY, author_id integer REFERENCES authors, tags text,
        note text NOT NULL DEFAULT 'none') STRICT`);
    await sqlite.executeMultiple(await sqlFor(blog, `${BLOG} --dialect sqlite --column authors.createdAt=seconds`));
    const posts = await fromSqlite('SELECT * FROM blog_posts');
    expect(posts.map((post) => ({ ...post, tags: JSON.parse(post.tags) }))).toEqual(await expectedPosts());
    const [{ createdAt, isActive }] = (await generateJson(blog)).authors;
    expect(await fromSqlite('SELECT created_at, is_active, hex(avatar) AS avatar FROM authors WHERE id = 1')).toEqual([
      { created_at: Math.floor(Date.parse(createdAt) / 1000), is_active: Number(isActive), avatar: '0027FF' },
    ]);
    expect(await fromSqlite('INSERT INTO authors DEFAULT VALUES RETURNING id')).toEqual([{ id: 5 }]);
  });

  it('take rows with no fields in SQLite', async () => {
    const file = fileOf('sparse.json', { type: 'object', properties: { a: { const: 1 } } });
    const flags = ['--count', '12', '--optionals', '0.4'];
    await sqlite.executeMultiple(await sqlFor(file, `${flags.join(' ')} --dialect sqlite --batch 5`));
    const rows = await generateJson(file, ...flags);
    expect(await fromSqlite('SELECT * FROM sparse')).toEqual(rows.map(({ a = null }) => ({ a })));
  });

  it('take arrays of any element and dimension', async () => {
    const row = {
      grid: [
        [1, null],
        [3, 4.5],
      ],
      docs: [{ a: '"\\' }],
      flags: [true],
      none: [],
      any: 'text',
    };
    const file = fileOf('lists.json', { const: row });
    await postgres.exec('CREATE TABLE lists (grid float8[], docs jsonb[], flags boolean[], none uuid[], "any" jsonb)');
    const arrays = ['grid', 'docs', 'flags', 'none'].map((name) => `--column ${name}=array`).join(' ');
    await postgres.exec(await sqlFor(file, `--no-create ${arrays} --column any=json`));
    expect(await fromPostgres('SELECT to_jsonb(lists) AS row FROM lists')).toEqual([{ row }]);
  });
});

describe('keys in a cycle', () => {
  const file = fileOf(
    'teams.ts',
    `import { dataset, Fake, per, ref } from 'fluent-fake';
    import { z } from 'zod';
    const Team = z.object({ id: z.int(), ownerId: z.int().nullable() });
    const Member = z.object({ id: z.int(), teamId: z.int() }).refine(async () => true);
    export default dataset({
      teams: Fake(Team).createCollection(3).assign('ownerId', ref('members', 'id')),
      members: Fake(Member).createCollection(per('teams', [1, 3])).assign('teamId', ref('teams', 'id')),
    }, { cycles: 'fill' });`,
  );
  const flags = '--no-create --batch 2 --rename snake_case --rename teams.id=code';
  const query = 'SELECT code AS id, owner_id AS "ownerId" FROM teams ORDER BY code';
  const expected = async (): Promise<object[]> => {
    const { teams } = await generateJson(file);
    expect(teams.map(({ ownerId }: any) => typeof ownerId)).toEqual(Array(3).fill('number'));
    return teams.sort((one: any, other: any) => one.id - other.id);
  };

  it('are updated after the inserts in PostgreSQL', async () => {
    await postgres.exec(`
      CREATE TABLE teams (code bigint PRIMARY KEY, owner_id bigint);
      CREATE TABLE members (id bigint PRIMARY KEY, team_id bigint NOT NULL REFERENCES teams);
      ALTER TABLE teams ADD FOREIGN KEY (owner_id) REFERENCES members`);
    await postgres.exec(await sqlFor(file, flags));
    expect(await fromPostgres(query)).toEqual(await expected());
  });

  it('are updated in SQLite, from joined shards', async () => {
    let sql = `PRAGMA foreign_keys = ON;
      CREATE TABLE teams (code integer PRIMARY KEY, owner_id integer REFERENCES members);
      CREATE TABLE members (id integer PRIMARY KEY, team_id integer NOT NULL REFERENCES teams);`;
    for (const index of [1, 2, 3, 4, 5]) sql += await sqlFor(file, `${flags} --dialect sqlite --shard ${index}/5`);
    await sqlite.executeMultiple(sql);
    expect(await fromSqlite(query)).toEqual(await expected());
  });

  it('are refused where no key tells the rows apart', async () => {
    const { code, stderr } = await run(['generate', file, '--format=sql', '--set=teams.id=1']);
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/give each row its own "id"/) });
  });
});

describe('any text comes back as it was, or is refused', () => {
  const PIECES = [
    ...`'"\\\n\r\t{},; a=%é`,
    '🙂',
    '\r\n',
    'NULL',
    '$$',
    '$sequences$',
    '\\.',
    '\\N',
    '--',
    '<CR>',
    '%I',
  ];
  const piece = fc.oneof(
    { weight: 80, arbitrary: fc.constantFrom(...PIECES) },
    { weight: 1, arbitrary: fc.constantFrom('\0', '\uD800') },
  );
  const text = fc.string({ unit: piece, maxLength: 5 });
  const name = fc
    .string({ unit: fc.constantFrom(...PIECES), maxLength: 4 })
    .map((end) => `n${end.replace(/[.=]/g, '')}`);
  const sample = fc.record({ name, value: text, list: fc.array(fc.option(text), { maxLength: 4 }) });

  interface Destination {
    flags(table: string): string[];
    /** Loads the output into a new table, and gives its rows. */
    load(output: string, name: string): Promise<unknown[]>;
  }
  const intoPostgres = async (name: string, fill: () => Promise<unknown>): Promise<unknown[]> => {
    await postgres.exec(`DROP TABLE IF EXISTS ${name}; CREATE TABLE ${name} (id serial, ${name} text, list text[])`);
    await fill();
    return fromPostgres(`SELECT ${name} AS value, to_json(list) AS list FROM ${name}`);
  };
  const sqlFlags = (table: string): string[] => ['--format=sql', '--no-create', '--batch=2', `--table=${table}`];
  const destinations: Record<string, Destination> = {
    PostgreSQL: {
      flags: (table) => [...sqlFlags(table), '--column=list=array'],
      load: (output, name) => intoPostgres(name, () => postgres.exec(output)),
    },
    CSV: {
      flags: () => ['--format=csv', '--raw', '--column=list=array'],
      load: (output, name) =>
        intoPostgres(name, () =>
          postgres.query(`COPY ${name} (${name}, list) FROM '/dev/blob' (FORMAT csv, HEADER match)`, [], {
            blob: new Blob([output]),
          }),
        ),
    },
    SQLite: {
      flags: (table) => [...sqlFlags(table), '--dialect=sqlite'],
      async load(output, name) {
        await sqlite.executeMultiple(
          `DROP TABLE IF EXISTS ${name}; CREATE TABLE ${name} (${name} text, list text); ${output}`,
        );
        const rows = await fromSqlite(`SELECT ${name} AS value, list FROM ${name}`);
        return rows.map(({ value, list }) => ({ value, list: JSON.parse(list) }));
      },
    },
  };

  it.each(Object.entries(destinations))('in %s', { timeout: 60_000 }, async (kind, { flags, load }) => {
    const property = fc.asyncProperty(sample, async ({ name, value, list }) => {
      const file = fileOf('a.json', objectOf({ value: { const: value }, list: { const: list } }));
      const { code, stdout, stderr } = await run([
        'generate',
        file,
        '--count=3',
        `--rename=value=${name}`,
        ...flags(name),
      ]);
      // JSON escapes what an array cannot hold.
      const texts = kind === 'SQLite' ? [value] : [value, ...list];
      if (!texts.some((one) => /[\0\p{Surrogate}]/u.test(one ?? ''))) {
        expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
        expect(await load(stdout, quote(name))).toEqual(Array(3).fill({ value, list }));
      } else if (kind === 'CSV' && code === 0) {
        // CSV itself can hold a NUL.
        await expect(load(stdout, quote(name))).rejects.toThrow(/0x00/);
      } else expect(stderr).toMatch(/(value|list): text with (a NUL|half of a surrogate pair)/);
    });
    const examples = ['\0', '\uD800', '\r\n<CR>', ''].flatMap((value) => [
      [{ name: 'n$sequences$', value, list: [] }],
      [{ name: 'n', value: 'a', list: [value] }],
    ]) as [{ name: string; value: string; list: string[] }][];
    await fc.assert(property, { seed: 1, numRuns: 80, examples });
  });
});
