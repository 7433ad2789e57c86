import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const HEAP_MEGABYTES = 2048;

/** A worker that is replaced when it crashes or takes too long over an answer. */
export class TimedWorker {
  #worker;

  constructor(file, workerData, seconds) {
    Object.assign(this, { file, workerData, seconds });
  }

  async ask(question) {
    this.#worker ??= await this.#start();
    const signal = AbortSignal.timeout(Math.ceil(this.seconds * 1000));
    try {
      this.#worker.postMessage(question);
      return (await once(this.#worker, 'message', { signal }))[0];
    } catch (error) {
      const outcome = signal.aborted ? 'hung' : 'threw';
      await this.stop();
      return { outcome, detail: outcome === 'hung' ? `no answer in ${this.seconds} s` : String(error) };
    }
  }

  async stop() {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }

  /** Loading the tool does not count against the time limit. */
  async #start() {
    const resourceLimits = { maxOldGenerationSizeMb: HEAP_MEGABYTES };
    const worker = new Worker(this.file, { workerData: this.workerData, resourceLimits });
    await once(worker, 'message');
    return worker;
  }
}
