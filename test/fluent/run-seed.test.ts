import { execFileSync } from 'node:child_process';
import { createFake, Fake } from 'fluent-fake';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';

const User = z.object({ id: z.int(), email: z.email() });
const distinct = (count: number, make: () => unknown) => new Set(Array.from({ length: count }, make)).size;

describe('without a set-up file', () => {
  it('an error prints a FAKE_SEED that repeats the run', () => {
    const script = `
      import { createFake, Fake } from 'fluent-fake';
      console.log([Fake, createFake(), createFake()].map((fake) => fake({ format: 'uuid', type: 'string' }).build()));
      try { Fake({ type: 'integer', minimum: 2, maximum: 1 }).build(); } catch (error) { console.log(error.message); }`;
    const run = (FAKE_SEED: string) =>
      execFileSync(process.execPath, ['--input-type=module', '-e', script], {
        env: { ...process.env, FAKE_SEED },
        encoding: 'utf8',
      });
    const first = run('');
    expect(new Set(first.match(/[\da-f-]{36}/g)).size).toBe(3);
    expect(run(/FAKE_SEED=([\w/]+)/.exec(first)![1]!)).toBe(first);
  });

  it.each([
    ['7', undefined, 'item 1; replay with FAKE_SEED=7]'],
    ['a b', undefined, "item 1; replay with FAKE_SEED='a b']"],
    ['7', 7, '[seed 7, item 1]'],
  ])('under FAKE_SEED=%s, an error of the seed %s ends in %s', (runSeed, seed, ending) => {
    vi.stubEnv('FAKE_SEED', runSeed);
    expect(failureOf(() => Fake(z.int().min(2).max(1), { seed }).build()).message).toContain(ending);
  });

  it('a builder tells the seed that repeats it', () => {
    const users = Fake(User).createCollection(2);
    expect(Fake(User, { seed: users.seed }).createCollection(2).build()).toEqual(users.build());
    expect(createFake({ seed: 4 })(User).seed).toBe('4/1');
  });
});

describe('separate unseeded calls', () => {
  it.each([
    ['ids', () => Fake(User).build().id],
    ['emails', () => Fake(User).assign('id', 1).build().email],
    [
      'nested ids',
      () =>
        Fake(z.object({ user: User }))
          .assign('user', Fake(User))
          .build().user.id,
    ],
  ])('give different %s', (_name, make) => {
    vi.stubEnv('FAKE_SEED', 'run_1');
    expect(distinct(300, make)).toBe(300);
  });

  it('leave the ids of an explicit seed small', () => {
    expect(Fake(User, { seed: 1 }).build().id).toBeLessThan(1000);
  });
});
