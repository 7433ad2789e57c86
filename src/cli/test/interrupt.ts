const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** npm passes on the Ctrl-C that the terminal has already sent, so one press may arrive twice. */
const SAME_PRESS_MS = 500;

/** Runs a task with a signal that aborts at Ctrl-C or with any of `others`. A second Ctrl-C ends the process. */
export async function interruptibly<Result>(
  others: readonly (AbortSignal | undefined)[],
  task: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const stop = (): void => controller.abort(new Error('it was interrupted'));
  let firstAt: number | undefined;
  function interrupt(signal: NodeJS.Signals): void {
    firstAt ??= performance.now();
    stop();
    if (performance.now() - firstAt < SAME_PRESS_MS) return;
    release();
    process.kill(process.pid, signal);
  }
  function release(): void {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    for (const other of others) other?.removeEventListener('abort', stop);
  }

  for (const signal of SIGNALS) process.on(signal, interrupt);
  for (const other of others) other?.addEventListener('abort', stop);
  if (others.some((other) => other?.aborted)) stop();
  try {
    return await task(controller.signal);
  } finally {
    release();
  }
}
