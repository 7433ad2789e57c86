import { dataset, Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { withRules } from '../modules/with-rules.js';

const User = z.object({ id: z.int(), key: z.object({ id: z.uuid() }), n: z.int() });
const Team = z.object({ lead: User, members: z.array(User) });
const numbered = (options?: object): any => Fake(User, options).assign('n', ({ sequence }) => sequence);
const fake = (schema: any, options: object = {}): any => Fake(schema, { seed: 1, ...options });

function expectDistinct(users: any[]) {
  for (const pick of [(user: any) => user.id, (user: any) => user.key.id, (user: any) => user.n])
    expect(new Set(users.map(pick)).size).toBe(users.length);
}

const usersIn = (teams: any[]) => teams.flatMap(({ lead, members }) => [lead, ...members]);

const WAYS: [string, (users: any) => any][] = [
  ['a collection', (users) => fake(Team).assign({ lead: users, members: users.createCollection(4) })],
  [
    'a wildcard',
    (users) =>
      fake(Team, { arrayLength: [1, 12] })
        .assign('lead', users)
        .assign('members.*', users),
  ],
  [
    'a function',
    (users) =>
      fake(Team).assign({
        lead: () => users,
        members: ({ faker }: any) => users.createCollection(faker.number.int({ max: 9 })),
      }),
  ],
  [
    'a rule',
    (users) =>
      fake(
        Team,
        withRules((rules) => rules.when({ schema: User }).use(users)),
      ),
  ],
];

describe.each(WAYS)('a factory that is nested through %s', (_way, teamsOf) => {
  it.each([undefined, { seed: 2 }])('repeats no number or id, with the options %o', (options) => {
    for (const isUsedFirst of [false, true]) {
      const users = numbered(options);
      const all = isUsedFirst ? [users.build()] : [];
      all.push(...usersIn(teamsOf(users).createCollection(9).build()), users.build());
      all.push(...usersIn([teamsOf(users).build()]), ...users.createCollection(3).build());
      const league = fake(z.object({ teams: z.array(Team) })).assign('teams', teamsOf(users).createCollection(3));
      all.push(
        ...league
          .createCollection(3)
          .build()
          .flatMap(({ teams }: any) => usersIn(teams)),
      );
      expectDistinct(all);
    }
  });

  it.each([30, 500])('gives slices of %i that equal the whole, and that use up nothing', (count) => {
    const teams = teamsOf(numbered()).createCollection(count);
    for (let round = 0; round < 2; round++) {
      const slices = [teams.slice(count - 9, count), teams.slice(1, 7), teams.slice(8, 20)];
      const whole = teams.build();
      expect(slices).toEqual([whole.slice(-10), whole.slice(0, 7), whole.slice(7, 20)]);
      expectDistinct(usersIn(whole));
    }
  });

  it('repeats with the outer seed, and after a rewind', () => {
    const teams = teamsOf(numbered()).createCollection(3);
    const first = teams.build();
    expect(teamsOf(numbered()).createCollection(3).build()).toEqual(first);
    expect(teams.rewind().build()).toEqual(first);
  });
});

it('a far slice makes only the first item besides its own', () => {
  let made = 0;
  const users = numbered().assign(() => void made++);
  const teams = fake(Team)
    .assign('lead', () => users)
    .assign('members.*', users);
  expectDistinct(usersIn(teams.createCollection(10_000_000).slice(9_000_000, 9_000_001)));
  expect(made).toBeLessThanOrEqual(12);
});

it('factories that a function opens for each item repeat no id', () => {
  const teams = fake(Team).assign({ lead: () => numbered(), members: () => numbered().createCollection(3) });
  expectDistinct(usersIn([...teams.createCollection(5).build(), teams.build()]));
});

it('a short collection leaves no gaps, so bounded ids last', () => {
  const users = numbered();
  const teams = fake(Team).assign({
    lead: users,
    members: ({ position }: any) => users.createCollection(position === 1 ? 20 : 1),
  });
  expect(Math.max(...usersIn(teams.createCollection(20).build()).map(({ n }) => n))).toBe(59);
});

it('a factory may be nested in itself', () => {
  const Staff: any = User.extend({ boss: z.lazy(() => Staff).optional() });
  const staff = fake(Staff).assign('n', ({ sequence }: any) => sequence);
  const all = staff.assign('boss', staff).createCollection(5);
  const sliced = all.slice(2, 5);
  const built = all.build();
  expect(sliced).toEqual(built.slice(1));
  expectDistinct(built.flatMap((user: any) => [user, user.boss]));
});

it('a rewind gives back no number that the inner factory has passed', () => {
  const users = numbered();
  const teams = fake(Team).assign({ lead: users, members: [] });
  expectDistinct([teams.build().lead, users.build(), teams.rewind().build().lead]);
});

it("a dataset's seed repeats its nested records, which clash with none of its rows", () => {
  const users = numbered();
  const teams = fake(Team).assign({ lead: users, members: [] }).createCollection(5);
  const build = (): any => dataset({ teams, users: users.createCollection(5) }, { seed: 3 }).build();
  const built = build();
  expectDistinct([...usersIn(built.teams), ...built.users]);
  expect(build()).toEqual(built);
});

it('ids differ in lists and records of any length', () => {
  const Row = z.object({ id: z.int() });
  const rows = fake(z.object({ list: z.array(Row), byKey: z.record(z.string(), Row) }));
  const built = [2, 40, 1, 5, 700, 4, 13].flatMap((length) =>
    rows.createCollection(3).build({ list: Array(length).fill({}), byKey: { a: {}, b: {}, c: {}, d: {}, e: {} } }),
  );
  for (const key of ['list', 'byKey']) {
    const ids = built.flatMap((row: any) => Object.values(row[key]).map(({ id }: any) => id));
    expect(new Set(ids).size).toBe(ids.length);
  }
});
