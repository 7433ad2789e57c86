// The set-up file for Jest, which runs it again before each test file.
import * as globals from '@jest/globals';
import { environmentSeed, pickedSeed, runSeed, sharedSeeds, type SeedScope } from '../generators/run-seed.js';
import { asyncScope, runInScope, wrapped } from './async-scope.js';
import { jestState, type JestSuite, type JestTest } from './jest-state.js';
import { pathInPackage } from './path-in-package.js';
import { addReplayLine, fileScope, hasData, innerScope, labelled, replayLine } from './scopes.js';

interface PreparedTest {
  readonly label: string;
  readonly outer: SeedScope;
  attempt?: number;
  scope?: SeedScope;
}

const state = jestState();
// All workers share Jest's own seed, which it has since 29.2.
const jestSeed = (globals.jest as Partial<typeof globals.jest>).getSeed?.();
const seed = environmentSeed() ?? (jestSeed === undefined ? runSeed() : pickedSeed(jestSeed));
const ofFile = fileScope(seed, pathInPackage(globals.expect.getState().testPath ?? ''));
const tests = new Map<JestTest, PreparedTest>();
/** The suite whose `beforeAll` or `afterAll` started last. Jest runs one suite at a time. */
let ofSuite = ofFile;

sharedSeeds().currentScope = () => asyncScope() ?? scopeOf(runningTest()) ?? ofSuite;

globals.beforeAll(() => prepare(state.rootDescribeBlock, ofFile));

globals.afterAll(() => {
  for (const [{ errors }, { scope, outer }] of tests) {
    if (errors.length === 0 || !hasData(scope ?? outer)) continue;
    const isShown = errors.some((entry) => addReplayLine(Array.isArray(entry) ? entry[0] : entry, seed));
    if (!isShown) errors.push({ message: replayLine(seed), stack: replayLine(seed) });
  }
});

/** Gives each suite a scope for its `beforeAll` and `afterAll`, since a filter may skip the other suites' hooks. */
function prepare(suite: JestSuite, outer: SeedScope): void {
  for (const hook of suite.hooks)
    if (hook.type.endsWith('All')) hook.fn = wrapped(hook.fn, (call) => ((ofSuite = outer), call()));
  for (const [child, label] of labelled(suite.children, ({ name }) => name)) {
    if (child.type === 'describeBlock') {
      prepare(child, innerScope(outer, label));
      continue;
    }
    tests.set(child, { label, outer });
    if (child.concurrent && child.fn) child.fn = wrapped(child.fn, (call) => runInScope(scopeOf(child) ?? outer, call));
  }
}

/** Among concurrent tests, Jest's state names only the last to start. Newer versions tell whose hook is running. */
function runningTest(): JestTest | undefined {
  const last = state.currentlyRunningTest ?? undefined;
  // Jest 29 goes on naming a test that it has skipped.
  const test = last?.status === 'skip' || last?.status === 'todo' ? undefined : last;
  if (test && !test.concurrent) return test;
  const { currentTestIdentity } = globals.expect.getState() as { currentTestIdentity?: () => unknown };
  return (currentTestIdentity?.() as JestTest | undefined) ?? test;
}

/** Each attempt gets a new scope with the same seed, so that a retry sees the same data. */
function scopeOf(test: JestTest | undefined): SeedScope | undefined {
  const prepared = test && tests.get(test);
  if (!prepared) return undefined;
  // Jest 29 starts a concurrent test before it counts the attempt.
  const attempt = Math.max(1, test.invocations);
  if (prepared.attempt !== attempt)
    Object.assign(prepared, { attempt, scope: innerScope(prepared.outer, prepared.label) });
  return prepared.scope;
}
