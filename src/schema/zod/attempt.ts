/** Keeps a promise that nobody will wait for from ending the process when it rejects. */
export function abandon(promise: Promise<unknown>): void {
  promise.catch(() => undefined);
}

/** The one result of code that may be the user's, or none if it throws or is asynchronous. */
export function attempt<Result>(run: () => Result): Result[] {
  try {
    const result = run();
    if (!(result instanceof Promise)) return [result];
    abandon(result);
  } catch {
    // The caller has other ways to try.
  }
  return [];
}
