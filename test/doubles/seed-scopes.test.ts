import { stub } from 'fluent-fake/doubles';
import { afterEach, expect, it } from 'vitest';
import { z } from 'zod';
import { sharedSeeds } from '../../src/generators/run-seed.js';

afterEach(() => delete sharedSeeds().currentScope);

/** Starts a test as a runner's set-up file would. */
function enter(name: string): void {
  const scope = { runSeed: 'run', seed: `run/test_${name}`, parent: undefined, count: 0 };
  sharedSeeds().currentScope = () => scope;
}

it("gives a shared double's answers by the test, whichever tests ran before", () => {
  const { dummy } = stub<any>(z.object({ token: z.function({ output: z.uuid() }) }));
  const answers = ['a', 'b', 'a'].map((name) => (enter(name), dummy.token()));
  expect(answers[2]).toBe(answers[0]);
  expect(answers[1]).not.toBe(answers[0]);
});
