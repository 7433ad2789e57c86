/** In a browser, a frame has a URL. Its path is the file's, in full or from the project's root. */
const SERVED = /https?:\/\/[^/]+(?:\/@fs)?(\/[^?\s]*)(?:\?[^:\s]*)?/g;

/** The project's module whose top-level code is running, relative to `root`. It is the outermost one on the stack. */
export function loadingModule(root: string): string | undefined {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Infinity;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = limit;
  const frame = stack
    .replaceAll('\\', '/')
    .replace(SERVED, (_, path: string) => (path.startsWith(`${root}/`) ? path : root + path))
    .split('\n')
    .findLast((line) => line.includes(`${root}/`) && !/^\s*at async |\/node_modules\/|\/__vitest/.test(line));
  return frame?.slice(frame.indexOf(`${root}/`) + root.length + 1).replace(/:\d+:\d+\)?$/, '');
}
