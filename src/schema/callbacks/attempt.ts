/** Keeps a promise that nobody will wait for from ending the process when it rejects. */
export function abandon(promise: Promise<unknown>): void {
  promise.catch(() => undefined);
}

/**
 * Runs code that may be the user's. Returns its result in a list, or an empty list if it throws or returns a promise.
 */
export function attempt<Result>(run: () => Result): Result[] {
  try {
    const result = run();
    if (!(result instanceof Promise)) return [result];
    abandon(result);
  } catch {
    // A throw only means that there is no result.
  }
  return [];
}
