import { per } from 'fluent-fake';
import { database } from 'fluent-fake/database';
import { expect, it } from 'vitest';

export interface Empty {
  readonly client: object;
  query(text: string): Promise<any[]>;
}

/** What holds on every database. `open` gives an empty one, and `id` is its SQL for a numbered primary key. */
export function behavesAsDatabase(open: () => Promise<Empty>, id: string): void {
  async function withTables(...tables: string[]) {
    const { client, query } = await open();
    for (const table of tables) await query(`create table ${table}`);
    const count = async (from: string) => Number((await query(`select count(*) as n from ${from}`))[0].n);
    return { db: await database<any>(client), query, count };
  }
  const to = (column: string, table: string) => `foreign key (${column}) references ${table} (id)`;
  const FARM = [
    `teams (id ${id}, name varchar(30) not null unique)`,
    `barns (id ${id}, team_id int not null, deleted_at date, ${to('team_id', 'teams')})`,
    `pens (id ${id}, barn_id int not null, ${to('barn_id', 'barns')})`,
    `keepers (id ${id}, team_id int not null, ${to('team_id', 'teams')})`,
    `goats (id ${id}, name varchar(20), pen_id int not null, keeper_id int not null, mother_id int,
      ${to('pen_id', 'pens')}, ${to('keeper_id', 'keepers')}, ${to('mother_id', 'goats')})`,
  ];
  const CROSSING = `goats join pens on pens.id = pen_id join barns on barns.id = barn_id
    join keepers on keepers.id = keeper_id where keepers.team_id <> barns.team_id`;

  it('keeps live rows within their tenant along every chain, and adds to them', async () => {
    const { db, count } = await withTables(...FARM);
    await db.seed({ count: 30, seed: 1 });
    await db.seed({ count: 30, seed: 1 });
    expect([await count('goats'), await count(CROSSING), await count('barns where deleted_at is null')]).toEqual([
      60, 0, 60,
    ]);
  });

  it('creates one row with only its parents, and reuses one that is given', async () => {
    const { db, count } = await withTables(...FARM);
    const first = await db.create('goats', { name: "O'Neil" });
    expect(first).toMatchObject({ id: 1, name: "O'Neil", mother_id: null });
    await Promise.all([db.create('goats', { pen_id: first.pen_id }), db.create('goats', { pen_id: first.pen_id })]);
    expect([await count('teams'), await count('pens'), await count('goats'), await count(CROSSING)]).toEqual([
      1, 1, 3, 0,
    ]);
    await expect(db.create('goats', { nam: 'Kid' })).rejects.toThrow('did you mean "name"');
  });

  it('has the database judge the checks that it cannot read', async () => {
    const { db, count } = await withTables(
      `posts (id ${id})`,
      `notes (id ${id}, price int not null, tax int not null, total int not null, post_id int, draft_id int,
        check (total = price + tax), check (price % 5 = 0), check ((post_id is null) <> (draft_id is null)),
        ${to('post_id', 'posts')}, ${to('draft_id', 'posts')})`,
    );
    await db.seed({ seed: 1 });
    await db.create('notes');
    expect(await count('notes')).toBe(11);
  });

  it("keeps to a default that is one of the application's codes", async () => {
    const { db, count } = await withTables(`jobs (id ${id}, queue varchar(20) not null default 'mail_v2')`);
    await db.seed();
    await db.create('jobs', { queue: 'other' });
    expect(await count(`jobs where queue = 'mail_v2'`)).toBe(10);
  });

  it('meets checks between keys', async () => {
    const { db, count } = await withTables(
      `users (id ${id})`,
      `friends (low int not null, high int not null, primary key (low, high), check (low < high), ${to('low', 'users')}, ${to('high', 'users')})`,
    );
    await db.seed({ seed: 1 });
    expect(await count('friends')).toBe(10);
  });

  it('lists every setting that is needed in one error', async () => {
    const { db } = await withTables(
      'ones (a int not null check (a * 0 = 1))',
      'twos (b int not null check (b * 0 = 2))',
    );
    await expect(db.seed()).rejects.toThrow(/2 settings are needed.*"a".*"b"/s);
  });

  it('infers keys from names, and leaves migrations alone', async () => {
    const { db, count, query } = await withTables(
      `users (id ${id})`,
      `posts (id ${id}, author_id int not null)`,
      'schema_migrations (version int)',
    );
    await query('insert into schema_migrations values (7)');
    await db.seed();
    await db.seed({ count: 3, reset: true });
    expect(db.inferredKeys).toEqual(['posts.author_id → users.id']);
    expect([
      await count('posts'),
      await count('posts join users on users.id = author_id'),
      await count('schema_migrations'),
    ]).toEqual([3, 3, 1]);
  });

  it('leaves nothing behind after a failure', async () => {
    const { db, count } = await withTables(...FARM);
    await expect(db.seed({ tables: { goats: (rows) => rows.assign('pen_id', 999) } })).rejects.toThrow('could not');
    expect(await count('teams')).toBe(0);
  });

  it('points to the rows of a migration table, and neither adds to them nor deletes them', async () => {
    const { db, count, query } = await withTables(
      'schema_migrations (id int primary key)',
      `backups (id ${id}, version int not null, ${to('version', 'schema_migrations')})`,
    );
    await expect(db.create('backups')).rejects.toThrow('records migrations');
    await query('insert into schema_migrations values (7)');
    await db.seed({ reset: true });
    await db.create('backups');
    expect([await count('schema_migrations'), await count('backups where version = 7')]).toEqual([1, 11]);
  });

  it('adds nothing to a table whose check allows one row, once it has that row', async () => {
    const { db, count } = await withTables('settings (id bigint primary key check (id = 0))');
    await db.seed();
    await db.seed();
    expect(await count('settings')).toBe(1);
  });

  it('warns when counts force links across tenants', async () => {
    const { db } = await withTables(
      ...FARM,
      `shifts (barn_id int, keeper_id int, primary key (barn_id, keeper_id), ${to('barn_id', 'barns')}, ${to('keeper_id', 'keepers')})`,
    );
    const warnings: string[] = [];
    const options = { seed: 1, onWarning: (message: string) => void warnings.push(message) };
    await db.seed(options);
    expect(warnings).toEqual([]);
    await db.seed({ ...options, tables: { teams: 2, barns: per('teams', 1), keepers: per('teams', 1), shifts: 4 } });
    expect(warnings).toEqual([expect.stringContaining('links may cross tenants')]);
  });

  it('stays within tenants when the first of the existing parents is taken', async () => {
    const { db, count } = await withTables(
      ...FARM,
      `badges (keeper_id int primary key, ${to('keeper_id', 'keepers')})`,
    );
    const onWarning = (message: string) => expect.fail(message);
    await db.seed({ seed: 1, tables: { badges: 1 }, onWarning });
    await db.seed({ seed: 1, tables: { teams: 0, barns: 0, keepers: 0 }, onWarning });
    expect([await count('badges'), await count(CROSSING)]).toEqual([10, 0]);
  });
}
