import { createFake, dataset, Fake, ref } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { withRules } from '../modules/with-rules.js';
import { failureOf } from '../support/failure.js';

const fake = (schema: any, options: object = {}): any => Fake(schema, { seed: 1, ...options });
const User = z.object({ id: z.int(), name: z.string(), email: z.email(), deletedAt: z.date().optional() });
const Post = z.object({ id: z.int(), title: z.string(), authorId: z.int(), author: User });
const Line = z.object({ id: z.int(), orderId: z.int(), note: z.string().optional() });
const Order = z.object({ id: z.int(), lines: z.array(Line) });

describe('a later step reaches into a nested builder', () => {
  it('before its related fields are made', () => {
    const { author } = fake(Post)
      .assign('author', fake(User))
      .build({ author: { name: 'Ada Lovelace' } });
    expect(author.email).toMatch(/^ada\.lovelace/);
  });

  it('wherever the builder comes from', () => {
    const users = fake(User).assign('email', ({ self }: any) => `${self.name}@example.com`);
    const byRule = withRules((rules) => rules.when({ property: 'author' }).use(users));
    const factories = [
      fake(Post).assign('author', () => users),
      fake(Post).assign({ author: users }),
      fake(Post, byRule),
    ];
    for (const posts of factories)
      expect(posts.build({ author: { name: 'ada' } }).author.email).toBe('ada@example.com');
  });

  it('at any depth, and for one element of a collection', () => {
    const lines = fake(Line).assign('note', ({ self }: any) => `#${self.id}`);
    const orders = fake(Order).assign('lines', lines.createCollection(2));
    const { order } = fake(z.object({ order: Order }))
      .assign('order', orders)
      .assign('order.lines.2.id', 77)
      .build();
    expect(order.lines.map(({ note }: any) => note)).toEqual(order.lines.map(({ id }: any) => `#${id}`));
    expect(order.lines[2].id).toBe(77);
  });

  it('before its refinements are searched', () => {
    const Span = z.object({ low: z.int().min(0).max(99), high: z.int().min(0).max(99) });
    const spans = fake(Span.refine(({ low, high }) => low < high));
    const rows = fake(z.object({ span: Span })).assign('span', spans);
    for (const { span } of rows.createCollection(5).build({ span: { low: 95 } })) expect(span.high).toBeGreaterThan(95);
  });

  it('with the outer item as its self', () => {
    const users = fake(User).assign('email', ({ self }: any) => `${self.name}@example.com`);
    const post = fake(Post)
      .assign('author', users)
      .assign('author.name', ({ self }: any) => `${self.title}${self.author.id}`)
      .build({ title: 'a' });
    expect(post.author.email).toBe(`a${post.author.id}@example.com`);
  });

  it('before its instance is made', () => {
    class Greeter {
      #text: string;
      constructor(name: string) {
        this.#text = `Hi ${name}`;
      }
      greet() {
        return this.#text;
      }
    }
    const users = fake(User).asInstanceOf(Greeter, ({ name }: any) => [name]);
    const posts = fake(Post).assign('author', users);
    expect(posts.build({ author: { name: 'Ada' } }).author.greet()).toBe('Hi Ada');
  });

  it('and is applied afterwards where only the outer schema takes it', () => {
    const Outer = z.object({ author: User.extend({ id: z.int().or(z.string()), note: z.string().optional() }) });
    const { author } = fake(Outer)
      .assign('author', fake(User))
      .build({ author: { note: 'new', id: 'a1', name: 'Ada Lovelace' } });
    expect(author).toMatchObject({ note: 'new', id: 'a1', email: expect.stringMatching(/^ada/) });
  });

  it('and an error there has its whole path', () => {
    const posts = fake(Post).assign('author', fake(User));
    expect(failureOf(() => posts.build({ author: { email: 'x' } })).path).toBe('author.email');
    expect(failureOf(() => posts.build({ author: { name: () => [][0]!['x'] } })).path).toBe('author.name');
  });
});

describe('a nested builder', () => {
  it('keeps its own options and rules', () => {
    class Person {}
    const options = withRules((rules) => {
      rules.when({ schema: User }).asInstanceOf(Person);
      rules.when({ property: 'author' }).use('not for its root');
    });
    const { author } = fake(Post)
      .assign('author', fake(User, { ...options, optionals: 'never' }))
      .build();
    expect(author).toBeInstanceOf(Person);
    expect(author).not.toHaveProperty('deletedAt');
  });

  it('has the rules that it shares with the outer builder run once', () => {
    const seen: string[] = [];
    const Shared = createFake(
      withRules((rules) => {
        rules.when({ schema: User }).afterBuild((_, { path }) => void seen.push(path));
        rules.when({ property: 'email' }).afterBuild((_, { path }) => void seen.push(path));
        rules.afterBuild(() => void seen.push('item'));
      }),
    );
    Shared(Post).assign('author', Shared(User)).build();
    expect(seen).toEqual(['author.email', 'author', 'item']);
  });

  it('meets what the outer schema asks of its place', () => {
    const Outer = z.object({ author: User.extend({ age: z.int().min(90) }).refine(({ name }) => name.length < 9) });
    const rows = fake(Outer).assign('author', fake(User)).createCollection(5).build();
    for (const row of rows) expect(Outer.safeParse(row).error).toBeUndefined();
  });

  it("picks the outer union's option", () => {
    const Event = z.union([
      z.object({ kind: z.literal('order'), body: Order }),
      z.object({ kind: z.literal('user'), body: User }),
    ]);
    const events = fake(Event).assign('body', fake(User)).createCollection(8).build();
    expect(new Set(events.map(({ kind }: any) => kind))).toEqual(new Set(['user']));
  });

  it('runs its functions and methods once, however often the outer item is read', () => {
    const calls: string[] = [];
    const users = fake(User)
      .assign('name', () => (calls.push('computed'), 'Ada'))
      .assign(() => void calls.push('changed'))
      .callMethod(() => calls.push('method'));
    fake(Post)
      .assign('author', users)
      .assign('title', ({ self }: any) => self.author.name)
      .assign('id', ({ self }: any) => self.author.id)
      .build();
    expect(calls).toEqual(['computed', 'changed', 'method']);
  });

  it('may lie inside what a function returns', () => {
    const { lines, id } = fake(Order)
      .assign('lines', () => [fake(Line), fake(Line).assign('note', 'b')])
      .build();
    expect(lines).toMatchObject([{ orderId: id }, { orderId: id, note: 'b' }]);
  });

  it('keeps its values unique, and its references, in a dataset', () => {
    const lines = fake(Line).assign('note', ref('words', 'text')).createCollection(3).unique('note');
    const words = fake(z.object({ text: z.uuid() })).createCollection(3);
    const built: any = dataset({ words, order: fake(Order).assign('lines', lines) }).build();
    expect(built.order.lines.map(({ note }: any) => note).sort()).toEqual(
      built.words.map(({ text }: any) => text).sort(),
    );
  });

  it('may take over the elements of a collection', () => {
    const orders = fake(Order).assign('lines', fake(Line).createCollection(5));
    const { lines } = orders.assign('lines.*', fake(Line).assign('note', 'b')).build();
    expect(lines.map(({ note }: any) => note).join('')).toBe('bbbbb');
  });

  it('is an error where functions build each other without end', () => {
    const Node: any = z.object({ next: z.lazy(() => Node).optional() });
    const nodes: any = fake(Node).assign('next', () => nodes.build());
    expect(failureOf(() => nodes.build())).toMatchObject({ code: 'CYCLE', path: 'next' });
  });

  it('is an error where builders give each other without end', () => {
    const Node: any = z.object({ next: z.lazy(() => Node).optional() });
    const nodes: any = fake(Node).assign('next', () => nodes);
    expect(failureOf(() => nodes.build())).toMatchObject({
      code: 'CYCLE',
      message: expect.stringMatching(/callMethod/),
    });
  });
});

describe('foreign keys agree', () => {
  const orderIds = (order: any) => order.lines.map(({ orderId }: any) => orderId);

  it('from a parent to its nested children', () => {
    const lines = fake(Line);
    const orders = [
      fake(Order).assign('lines', lines.createCollection(2)),
      fake(Order).assign('lines', [lines, lines]),
      fake(Order, { arrayLength: 2 }).assign('lines.*', lines),
      fake(Order).assign('lines', () => lines.createCollection(2)),
    ];
    for (const factory of orders) expect(orderIds(factory.build({ id: 7 }))).toEqual([7, 7]);
  });

  it('from nested children to their parent', () => {
    const lines = fake(Line).assign('orderId', 7).createCollection(2);
    for (const given of [lines, () => lines]) expect(fake(Order).assign('lines', given).build().id).toBe(7);
  });

  it('between a key and the record beside it', () => {
    const posts = fake(Post).assign('author', fake(User));
    expect(posts.build({ authorId: 7 }).author.id).toBe(7);
    expect(posts.build({ author: { id: 8 } }).authorId).toBe(8);
    const post = posts.build();
    expect(post.authorId).toBe(post.author.id);
  });

  it('within an object that is assigned whole', () => {
    const given = { id: 7, lines: fake(Line).createCollection(2) };
    expect(
      orderIds(
        fake(z.object({ order: Order }))
          .assign('order', given)
          .build().order,
      ),
    ).toEqual([7, 7]);
  });

  it('with a factory that computes its ids', () => {
    const users = fake(User).assign('id', ({ sequence }: any) => sequence);
    expect(fake(Post).assign('author', users).build({ authorId: 77 }).author.id).toBe(77);
    const teams = fake(z.object({ userIds: z.array(z.int()), users: z.array(User) }));
    const team = teams.assign('users', users.createCollection(2)).build({ userIds: [8, 9] });
    expect(team.users).toMatchObject([{ id: 8 }, { id: 9 }]);
  });

  it('with a built record that comes after its key, or that is one option of a union', () => {
    const author = fake(User).build({ id: 77 });
    expect(fake(Post).assign('authorId', 5).build({ author }).authorId).toBe(77);
    expect(fake(Post).build({ authorId: 5, author }).authorId).toBe(5);
    const Signed = Post.extend({ author: z.union([z.object({ id: z.int(), bot: z.string() }), User]) });
    expect(fake(Signed).build({ author }).authorId).toBe(77);
  });

  it('on the tenant', () => {
    const Member = z.object({ id: z.int(), orgId: z.int() });
    const tasks = fake(z.object({ orgId: z.int(), owner: Member }));
    const owner = fake(Member).build({ orgId: 77777 });
    expect(tasks.build({ owner }).orgId).toBe(77777);
    expect(tasks.assign('owner', fake(Member)).build({ orgId: 5 }).owner.orgId).toBe(5);
  });
});

describe('a built value arrives whole', () => {
  const live = fake(User, { optionals: 'typical' });

  it('with the ids that name it', async () => {
    const saving = live.onCreate((user: any) => ({ ...user, id: 4242 }));
    for (const author of [live.build(), live.buildInput(), live.createCollection(1).build()[0], await saving.create()])
      expect(fake(Post).assign('author', fake(User)).build({ author })).toMatchObject({ authorId: author.id });
  });

  it('at any depth, and as a part of another', () => {
    const { author } = fake(Post).assign('author', live).build();
    expect(fake(z.object({ post: Post })).build({ post: { author } }).post.author).toStrictEqual(author);
    expect(fake(User).build(live.build())).not.toHaveProperty('deletedAt');
  });

  it('as a spread copy that shares an object with it', () => {
    const Dated = User.extend({ createdAt: z.date() });
    const author = { ...fake(Dated, { optionals: 'never' }).build(), name: 'Ada' };
    expect(fake(z.object({ author: Dated })).build({ author }).author).toStrictEqual(author);
  });

  it('without the required fields that it ignored', () => {
    const author = live.ignore('email').build();
    for (const posts of [fake(Post).assign({ author }), fake(Post).assign('author', () => author)])
      expect(posts.build().author).toStrictEqual(author);
  });

  it('as the instance that it is', () => {
    class Person {}
    const author = live.asInstanceOf(Person).build();
    expect(fake(Post).build({ author }).author).toBe(author);
  });

  it('from a rule', () => {
    const Fee = z.object({ id: z.int(), cents: z.int().transform((n) => n * 100) });
    const fee = fake(Fee).ignore('id').build({ cents: 3 });
    for (const give of [
      (rule: any) => rule.use(fee),
      (rule: any) => rule.use(() => fee),
      (rule: any) => rule.pick([fee]),
    ]) {
      const options = withRules((rules) => give(rules.when({ property: 'fee' })));
      expect(fake(z.object({ fee: Fee }), options).build().fee).toStrictEqual({ cents: 300 });
    }
  });

  it('unless it lacks what this schema needs', () => {
    const author = fake(z.object({ name: z.string() })).build();
    expect(fake(Post).build({ author }).author).toMatchObject({ ...author, email: expect.any(String) });
  });
});

describe('the objects of an overriding list', () => {
  const Team = z.object({ members: z.array(User).min(1).max(6) });

  it('are completed', () => {
    const { members } = fake(Team).build({ members: [{ name: 'Ada Lovelace' }, {}, {}, {}, { id: () => 5 }] });
    expect(members).toMatchObject([{ email: expect.stringMatching(/^ada/) }, {}, {}, {}, { id: 5 }]);
    expect(Team.safeParse({ members }).error).toBeUndefined();
  });

  it('stay as they are where they are complete', () => {
    const ada = { id: 1, name: 'Ada', email: 'ada@example.com' };
    expect(fake(Team).build({ members: [ada, {}] }).members[0]).toStrictEqual(ada);
  });

  it("come from the list's own builder or wildcard, and not from an earlier list", () => {
    const named = fake(User).assign('name', 'Bo');
    const teams = [
      fake(Team).assign('members', named.createCollection(5)),
      fake(Team).assign('members', () => named.createCollection(1)),
      fake(Team).assign('members.*', named),
      fake(Team).assign('members.*.name', 'Bo'),
    ];
    const override = { members: [{ name: 'Ada' }, {}] };
    for (const team of teams) expect(team.build(override).members).toMatchObject([{ name: 'Ada' }, { name: 'Bo' }]);
    expect(fake(Team).assign('members', [named, named, named]).build(override).members[1].name).not.toBe('Bo');
  });

  it('must be as many as the schema allows', () => {
    expect(failureOf(() => fake(Team).build({ members: Array(7).fill({}) })).code).toBe('INVALID_ASSIGNMENT');
    const Pair = z.object({ members: z.array(User).min(2) });
    expect(failureOf(() => fake(Pair).build({ members: [{}] }))).toMatchObject({
      code: 'INVALID_ASSIGNMENT',
      path: 'members',
    });
  });
});
