import { FakeError } from '../../errors/fake-error.js';

/** Throws unless the Fetch API's classes, and any `others`, are global. A document's data needs none of them. */
export function requireFetchApi(subject: string, ...others: string[]): void {
  const missing = ['Request', 'Response', 'Headers', ...others].filter((name) => !Reflect.get(globalThis, name));
  if (missing.length === 0) return;
  throw new FakeError(
    'MISSING_GLOBAL',
    `${subject} needs the Fetch API, and this environment lacks ${missing.join(', ')}; in Jest, install jest-fixed-jsdom ` +
      "and set testEnvironment: 'jest-fixed-jsdom', or start a test that needs no DOM with /** @jest-environment node */",
  );
}
