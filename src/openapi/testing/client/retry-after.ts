/** The wait after a 429 that names none. */
const USUAL_WAIT_MS = 1000;

/** How many milliseconds the server asks to be left alone before the request is sent again, if it does. */
export function waitAskedBy({ status, headers }: Response): number | undefined {
  if (status !== 429 && status !== 503) return undefined;
  const text = headers.get('retry-after')?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000;
  // Every HTTP date starts with the day's name and is in GMT, though its oldest form does not say so.
  const until = /^[a-z]{3}/i.test(text) ? Date.parse(text.endsWith('GMT') ? text : `${text} GMT`) : NaN;
  if (Number.isNaN(until)) return status === 429 ? USUAL_WAIT_MS : undefined;
  // The server's own clock is preferred, since it may differ from this one.
  return Math.max(0, until - (Date.parse(headers.get('date') ?? '') || Date.now()));
}

/** Resolves after the time, or as soon as the signal aborts. */
export function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  if (ms <= 0 || signal?.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const timer = setTimeout(end, ms);
    signal?.addEventListener('abort', end);
    function end(): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    }
  });
}
