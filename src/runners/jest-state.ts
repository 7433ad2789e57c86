// The parts of jest-circus's state that the set-up file needs. Jest's public interface tells no test's outcome.

export interface JestTest {
  readonly type: 'test';
  readonly name: string;
  readonly concurrent: boolean;
  readonly status: string | null | undefined;
  readonly invocations: number;
  /** Each is what was thrown, alone or first in a pair. */
  readonly errors: unknown[];
  fn: object;
}

export interface JestSuite {
  readonly type: 'describeBlock';
  readonly name: string;
  readonly children: readonly (JestSuite | JestTest)[];
  readonly hooks: readonly { readonly type: string; fn: object }[];
}

interface JestState {
  readonly rootDescribeBlock: JestSuite;
  readonly currentlyRunningTest: JestTest | null | undefined;
}

export function jestState(): JestState {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  if (key) return Reflect.get(globalThis, key) as JestState;
  throw new Error("fluent-fake/jest belongs in setupFilesAfterEnv, and needs Jest's default runner, jest-circus");
}
