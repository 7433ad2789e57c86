import { createRequire, register } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { isUsers } from './module-error.js';

// Node keeps an ES module for good under its URL, so this hook gives the user's files a new URL for each load.
const HOOK = `
let shared;
export function initialize(data) { shared = data; }
export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  const { url } = found;
  if (!url.startsWith('file:') || url.includes('/node_modules/') || url.startsWith(shared.ours)) return found;
  shared.port.postMessage(url);
  const fresh = new URL(url);
  fresh.searchParams.set('load', Atomics.load(shared.loads, 0));
  return { ...found, url: fresh.href };
}`;

export type FreshLoad = <Result>(load: () => Promise<Result>) => Promise<Result>;

/** Gives a wrapper in which the user's modules run anew, while packages stay loaded. `read` gains their files. */
export function freshImports(read: Set<string>): FreshLoad {
  const { cache, resolve } = createRequire(import.meta.url);
  const ours = pathToFileURL(join(dirname(resolve('fluent-fake/package.json')), 'dist', sep)).href;
  const loads = new Int32Array(new SharedArrayBuffer(4));
  const { port1, port2: port } = new MessageChannel();
  register(`data:text/javascript,${encodeURIComponent(HOOK)}`, { data: { ours, loads, port }, transferList: [port] });
  return async (load) => {
    Atomics.add(loads, 0, 1);
    for (const file of Object.keys(cache).filter(isUsers)) Reflect.deleteProperty(cache, file);
    // An unhandled rejection fails the load, and not the process. Node 20 makes one when a CommonJS import throws.
    const rejections: unknown[] = [];
    const note = (reason: unknown): void => void rejections.push(reason);
    process.on('unhandledRejection', note);
    try {
      const loaded = await load().finally(() => setImmediate());
      if (rejections.length > 0) throw rejections[0];
      return loaded;
    } finally {
      process.off('unhandledRejection', note);
      for (let sent; (sent = receiveMessageOnPort(port1));) read.add(fileURLToPath(sent.message as string));
    }
  };
}
