import { mkdirSync, rmSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readScenario } from '../../../doubles/scenarios/text.js';
import { FakeError, messageOf } from '../../../errors/fake-error.js';
import type { Backend, BackendSnapshot } from '../../../openapi/backend/types.js';
import { servedBy } from '../../../openapi/served.js';
import { isEqual } from '../../../values/equality.js';
import { getField, isPlainObject, type Fields } from '../../../values/records.js';
import { causeOf, fileError } from '../../failures.js';
import { INPUT_LIMITS, InputBudget } from '../../input/input-budget.js';
import { readText } from '../../input/text.js';
import { openOutFile, targetOf, temporaryFor } from '../../output/out-file.js';
import { stampOf } from '../watch.js';
import { restoreKnown, unknownTo } from './carry-state.js';
import { lock, type Lock } from './lock.js';
import { ScenarioWriter, type OtherContent } from './scenario-writer.js';

interface Contents extends Omit<OtherContent, 'resources'> {
  readonly snapshot: BackendSnapshot | undefined;
}

/** A scenario file that holds a back end's snapshot under `backend`, beside anything else. */
export class StateFile {
  /** How often a change could not be saved, and was undone. */
  rollbacks = 0;
  /** What the file holds, and its stamp when that was last known to be so. */
  #saved: { snapshot: BackendSnapshot; bytes: Buffer; stamp: string } | undefined;
  #writer: ScenarioWriter | undefined;

  private constructor(
    private readonly name: string,
    private readonly read: Set<string>,
    private readonly stdin: number | undefined,
    readonly lock: Lock,
  ) {}

  /** `read` holds the files that the run has read, and `stdin` is the descriptor of a document that was piped in. */
  static async claim(name: string, read: Set<string>, stdin: number | undefined): Promise<StateFile> {
    try {
      if (/[\\/]$/.test(name) || statSync(name, { throwIfNoEntry: false })?.isFile() === false)
        throw new Error('it is no regular file');
      mkdirSync(dirname(targetOf(name)), { recursive: true });
    } catch (error) {
      throw fileError(name, `cannot be written: ${causeOf(error)}`, error);
    }
    return new StateFile(name, read, stdin, await lock(name));
  }

  /** Gives the back end the file's rows, or starts the file with the back end's. Tells whether it had any. */
  open(backend: Backend): boolean {
    this.#target().release();
    // A crash in the middle of a save leaves this behind.
    rmSync(temporaryFor(this.name, this.lock.id), { force: true });
    const [stamp, contents] = [stampOf(this.name), this.#contents()];
    const { snapshot } = contents;
    if (snapshot) this.#restore(backend, snapshot);
    this.#writer = writerFor(backend, contents);
    const own = peek(backend);
    // A file that already has these rows is left as it was written.
    const isCurrent = isEqual({ ...own, resources: { ...unknownTo(backend, snapshot), ...own.resources } }, snapshot);
    if (isCurrent) this.#saved = { snapshot: own, bytes: this.#writer.bytesOf(own), stamp };
    else this.#save(backend);
    return snapshot !== undefined;
  }

  #restore(backend: Backend, snapshot: BackendSnapshot): void {
    try {
      restoreKnown(backend, snapshot);
    } catch (error) {
      const remedy = 'delete it to start anew, or give --state another file';
      throw fileError(this.name, `its rows do not fit the document (${messageOf(error)}); ${remedy}`, error);
    }
  }

  /** Gives a reloaded back end the file's rows, with those of a resource that the last document lacked. */
  handOver(from: Backend, to: Backend): void {
    const snapshot = from.snapshot();
    this.#restore(to, {
      ...snapshot,
      resources: { ...unknownTo(from, this.#contents().snapshot), ...snapshot.resources },
    });
    this.#writer = undefined;
    if (this.#saved) this.#saved = { ...this.#saved, snapshot: peek(to) };
  }

  /** Saves the back end's rows. If that fails, they go back to those that were last saved. */
  saveOrRollBack(backend: Backend): void {
    try {
      this.#save(backend);
    } catch (error) {
      this.rollBack(backend);
      const cause = error instanceof FakeError ? error.message : `${this.name}: ${messageOf(error)}`;
      throw new FakeError('INVALID_FILE', `the change was undone, since it cannot be saved: ${cause}`, {
        cause: error,
      });
    }
  }

  rollBack(backend: Backend): void {
    this.rollbacks++;
    if (this.#saved) backend.restore(this.#saved.snapshot);
  }

  #save(backend: Backend): void {
    const snapshot = peek(backend);
    const saved = this.#saved;
    let bytes = this.#writer?.bytesOf(snapshot);
    if (bytes && saved?.bytes.equals(bytes)) return;
    if (!bytes || (saved && saved.stamp !== stampOf(this.name))) {
      // Someone may have changed the file's other content, or damaged it.
      const contents = this.#contents();
      if (saved && saved.stamp !== stampOf(this.name)) this.#refuseOthersRows(contents.snapshot, saved.bytes);
      this.#writer = writerFor(backend, contents);
      bytes = this.#writer.bytesOf(snapshot);
    }
    // The next start must be able to read the file.
    if (bytes.length > INPUT_LIMITS.bytes) throw new Error(`it would be over ${INPUT_LIMITS.bytes / 1e6} MB`);
    const target = this.#target();
    try {
      target.write(bytes);
      target.commit();
    } finally {
      target.release();
    }
    this.#saved = { snapshot, bytes, stamp: stampOf(this.name) };
  }

  /** The lock does not reach a server in another container, nor an editor. */
  #refuseOthersRows(found: BackendSnapshot | undefined, written: Buffer): void {
    if (found && !isEqual(found, getField(this.#dataIn(written.toString()), 'backend')))
      throw fileError(this.name, 'another program has changed its rows; restart the server to load them');
  }

  #target(): ReturnType<typeof openOutFile> {
    const inputs = (): (string | number)[] => [...this.read, ...(this.stdin === undefined ? [] : [this.stdin])];
    return openOutFile(this.name, inputs, '--state', this.lock.id);
  }

  #contents(): Contents {
    if (!statSync(this.name, { throwIfNoEntry: false })) return { notes: {}, data: {}, snapshot: undefined };
    const text = this.#text();
    const data = this.#dataIn(text);
    if (!isPlainObject(data))
      throw fileError(this.name, 'its scenario is not a plain object, so rows cannot be added; give another file');
    const { backend } = data;
    if (backend !== undefined && !isPlainObject(getField(backend, 'resources')))
      throw fileError(this.name, 'its "backend" is not the state of a back end; give --state another file');
    const members = Object.entries(JSON.parse(text) as Fields);
    const notes = Object.fromEntries(members.filter(([key]) => !['format', 'version', 'data'].includes(key)));
    return { notes, data, snapshot: backend as BackendSnapshot | undefined };
  }

  #dataIn(text: string): unknown {
    try {
      return readScenario(text, undefined, this.name);
    } catch (cause) {
      const problem = messageOf(cause).replace(
        /; (save it again|give one .*)$/,
        '; mend or delete it, or name another',
      );
      throw new FakeError('INVALID_FILE', problem, { cause });
    }
  }

  /** Reads the file without making it one of the run's inputs. */
  #text(): string {
    const path = resolve(this.name);
    const wasRead = this.read.has(path);
    try {
      return readText(path, this.name, new InputBudget());
    } finally {
      if (!wasRead) this.read.delete(path);
    }
  }
}

/** A back end from an earlier release can only give a copy of its rows, which is slower to save. */
function peek(backend: Backend): BackendSnapshot {
  return servedBy(backend)?.peek?.() ?? backend.snapshot();
}

function writerFor(backend: Backend, { notes, data, snapshot }: Contents): ScenarioWriter {
  return new ScenarioWriter({ notes, data, resources: unknownTo(backend, snapshot) });
}
