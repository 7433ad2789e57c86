import { mkdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readScenario, stringifyScenario } from '../../doubles/scenarios/text.js';
import { FakeError, messageOf } from '../../errors/fake-error.js';
import type { Backend, BackendSnapshot } from '../../openapi/backend/types.js';
import { getField, isPlainObject, type Fields } from '../../values/records.js';
import { causeOf, fileError } from '../failures.js';
import { InputBudget } from '../input/input-budget.js';
import { readText } from '../input/text.js';
import { openOutFile } from '../output/out-file.js';
import { restoreKnown, unknownTo } from './carry-state.js';

interface Contents {
  /** The members of the file beside its format, version and data. */
  readonly notes: Fields;
  readonly data: Fields;
  readonly snapshot: BackendSnapshot | undefined;
}

/** A scenario file that holds a back end's snapshot under `backend`, beside anything else. */
export class StateFile {
  /** The last snapshot that was written, as JSON. */
  #saved: string | undefined;

  /** `read` holds the files that the run has read, and `stdin` is the descriptor of a document that was piped in. */
  constructor(
    private readonly name: string,
    private readonly read: Set<string>,
    private readonly stdin: number | undefined,
  ) {}

  /** Gives the back end the file's rows, or starts the file with the back end's. Tells whether it had any. */
  open(backend: Backend): boolean {
    try {
      if (!/[\\/]$/.test(this.name)) mkdirSync(dirname(this.name), { recursive: true });
      if (statSync(this.name, { throwIfNoEntry: false })?.isFile() === false) throw new Error('it is no regular file');
    } catch (error) {
      throw fileError(this.name, `cannot be written: ${causeOf(error)}`, error);
    }
    this.#target().release();
    const { snapshot } = this.#contents();
    if (snapshot) this.#restore(backend, snapshot);
    this.save(backend);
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
  }

  save(backend: Backend): void {
    const snapshot = backend.snapshot();
    const json = JSON.stringify(snapshot);
    if (json === this.#saved) return;
    // The file is read again, since someone may have changed its other content, or damaged it.
    const { notes, data, snapshot: old } = this.#contents();
    const merged = { ...snapshot, resources: { ...unknownTo(backend, old), ...snapshot.resources } };
    if (JSON.stringify(merged) !== JSON.stringify(old)) {
      const lines = Object.entries(notes).map(([key, note]) => `  ${JSON.stringify(key)}: ${JSON.stringify(note)},\n`);
      this.#write(stringifyScenario({ ...data, backend: merged }).replace('{\n', (start) => start + lines.join('')));
    }
    this.#saved = json;
  }

  #write(text: string): void {
    const target = this.#target();
    try {
      void target.write(text);
      target.commit();
    } finally {
      target.release();
    }
  }

  #target(): ReturnType<typeof openOutFile> {
    return openOutFile(this.name, () => [...this.read, ...(this.stdin === undefined ? [] : [this.stdin])], '--state');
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
