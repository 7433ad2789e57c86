// The set-up file for Vitest, which runs it again before each test file.
import * as vitest from 'vitest';
import type { RunnerTask, RunnerTestSuite } from 'vitest';
import { runSeed, sharedSeeds, type SeedScope } from '../generators/run-seed.js';
import { asyncScope, runInScope, wrapped } from './async-scope.js';
import { loadingModule } from './loading-module.js';
import { scopeConcurrentTests } from './older-vitest.js';
import { addReplayLine, fileScope, hasData, innerScope, labelled } from './scopes.js';

type Variables = Readonly<Record<string, string | undefined>>;

/** Vitest's public interface does not tell the file or the configuration before the tests start. */
interface WorkerState {
  readonly config: { readonly root: string; readonly isolate?: boolean; readonly env?: Variables };
  readonly metaEnv?: Variables;
  readonly filepath: string;
  /** In a browser, this is not set until the file has loaded. */
  readonly current: RunnerTask | undefined;
}

const worker = (globalThis as unknown as { __vitest_worker__: WorkerState }).__vitest_worker__;
const isBrowser = '__vitest_browser__' in globalThis;
const fileName = worker.current?.file.name ?? worker.filepath.replace(`${worker.config.root}/`, '');
// Vitest has these since 4.1.
const { aroundEach, TestRunner } = vitest as Partial<typeof vitest>;

if (isBrowser) {
  // Vite passes on only the variables with its prefix, and those that the configuration lists.
  const { VITE_FAKE_SEED, FAKE_SEED } = { ...worker.metaEnv, ...worker.config.env };
  sharedSeeds().variable = { name: 'VITE_FAKE_SEED', value: VITE_FAKE_SEED || FAKE_SEED };
}

const seed = runSeed();
const ofFile = fileScope(seed, fileName);
const scopes = new Map<RunnerTask, SeedScope>();
/** A browser cannot tell whose code is running, so there the tests that overlap share this. */
const ofOverlapping = innerScope(ofFile, 'concurrent');
const moduleScopes = new Map<string, SeedScope>([[fileName, ofFile]]);
const labels = new Map<RunnerTask, string>();
const sharesModules = worker.config.isolate === false;
let isLoading = true;
/** The running test, unless others run beside it. It also owns what is built by a server that started earlier. */
let soleTest: SeedScope | undefined;

sharedSeeds().currentScope = () => {
  if (isLoading) return sharesModules ? scopeOfModule() : ofFile;
  return soleTest ?? asyncScope() ?? (worker.current && scopes.get(worker.current)) ?? ofFile;
};

vitest.beforeAll(async () => {
  isLoading = false;
  const { file } = worker.current as RunnerTask;
  scopes.set(file, ofFile);
  prepare(file, ofFile);
  if (!aroundEach && !isBrowser) await scopeConcurrentTests(file, (test) => scopes.get(test) ?? ofFile);
});

if (aroundEach) {
  aroundEach(async (runTest, { task }) => {
    try {
      await runInScope(start(task), runTest);
    } finally {
      finish(task);
    }
  });
} else {
  vitest.beforeEach(({ task, onTestFinished }) => {
    start(task);
    onTestFinished(() => finish(task));
  });
}

vitest.afterAll(() => {
  for (const task of scopes.keys()) report(task);
});

/** A shared module loads only for the first file that needs it, so its data must not depend on that file. */
function scopeOfModule(): SeedScope {
  const path = loadingModule(worker.config.root) ?? fileName;
  const scope = moduleScopes.get(path) ?? fileScope(seed, path);
  moduleScopes.set(path, scope);
  return scope;
}

/** Gives each suite a scope for its `beforeAll` and `afterAll`, since a filter may skip the other suites' hooks. */
function prepare(suite: RunnerTestSuite, outer: SeedScope): void {
  for (const [task, label] of labelled(suite.tasks, ({ name }) => name)) {
    labels.set(task, label);
    if (task.type !== 'suite') continue;
    const scope = innerScope(outer, label);
    scopes.set(task, scope);
    const hooks = TestRunner?.getSuiteHooks(task);
    for (const list of hooks ? ([hooks.aroundAll, hooks.beforeAll, hooks.afterAll] as object[][]) : [])
      list.forEach((hook, index) => (list[index] = wrapped(hook, (call) => runInScope(scope, call))));
    prepare(task, scope);
  }
}

/** Each attempt gets a new scope with the same seed, so that a retry sees the same data. */
function start(test: RunnerTask): SeedScope {
  const own = innerScope(scopes.get(test.suite ?? test.file) ?? ofFile, labels.get(test) ?? test.name);
  const scope = isBrowser && overlaps(test) ? ofOverlapping : own;
  scopes.set(test, scope);
  soleTest = overlaps(test) ? undefined : scope;
  return scope;
}

function finish(test: RunnerTask): void {
  soleTest = undefined;
  report(test);
}

function overlaps(task: RunnerTask | undefined): boolean {
  return task !== undefined && (task.concurrent === true || overlaps(task.suite));
}

/** With shared modules, any test may use data that was built while an earlier file loaded. */
function report(task: RunnerTask): void {
  if (sharesModules || hasData(scopes.get(task)))
    for (const error of task.result?.errors ?? []) addReplayLine(error, seed);
}
