import { FakeError, messageOf } from '../../errors/fake-error.js';
import type { Arguments } from '../arguments.js';
import { asOneLine, fileError, UsageError } from '../failures.js';
import { withInputName } from '../input/input.js';
import { watchFilesRead } from '../input/modules/files-read.js';
import { freshImports, type FreshLoad } from '../input/modules/fresh-imports.js';
import { isModule } from '../input/modules/load-module.js';
import { isUsers } from '../input/modules/module-error.js';
import type { Streams } from '../streams.js';
import { restoreFitting } from './state/carry-state.js';
import { loadMock, type LoadedMock } from './load-mock.js';
import { log } from './request-log.js';
import { StateFile } from './state/state-file.js';
import { watch } from './watch.js';

/** The mock that is being served, with its state file and its reloads. */
export class LiveMock {
  #stateFile: StateFile | undefined;
  #hasBeenWritten = false;
  readonly #answering = new Set<Promise<unknown>>();

  private constructor(
    public current: LoadedMock,
    private readonly load: () => Promise<LoadedMock>,
    private readonly read: Set<string>,
    private readonly streams: Streams,
  ) {}

  static async open(args: Arguments, streams: Streams): Promise<LiveMock> {
    const [isPiped, state] = [args.file === '-', args.text('state')];
    if (isPiped) args.refuse(['watch'], 'needs a file, since standard input is read only once');
    if (state === '-') throw new UsageError('--state needs a file, not -');
    const read = new Set<string>();
    if (isModule(args.file) && args.has('watch', 'state')) watchFilesRead(read);
    const anew: FreshLoad = isModule(args.file) && args.has('watch') ? freshImports(read) : (load) => load();
    const load = (): Promise<LoadedMock> => anew(() => loadMock(args, streams, read));
    const live = new LiveMock(await load(), load, read, streams);
    const { backend } = live.current;
    if (backend && state !== undefined) {
      live.#stateFile = await StateFile.claim(state, read, isPiped ? streams.stdin.fd : undefined);
      try {
        if (live.#stateFile.open(backend) && args.has('count', 'seed'))
          live.#say(`the rows come from ${state}, not from --count or --seed; delete it to start anew`);
      } catch (error) {
        live.close();
        throw error;
      }
    }
    return live;
  }

  close(): void {
    this.#stateFile?.lock.release();
  }

  /** A change is saved before it is answered, so stopping the server loses none that a client was told of. */
  async fetch(request: Request): Promise<Response> {
    const isWrite = !['GET', 'HEAD', 'QUERY'].includes(request.method);
    const rollbacks = this.#stateFile?.rollbacks;
    const answer = this.current.fetch(request);
    this.#answering.add(answer);
    const [result] = await Promise.allSettled([answer]);
    this.#answering.delete(answer);
    const { backend, input } = this.current;
    // A module's override may change rows on any request.
    if (backend && this.#stateFile && (isWrite || !input.links)) {
      // While an override waited, the rollback of another request may have taken this one's change with it.
      if (isWrite && rollbacks !== this.#stateFile.rollbacks) {
        this.#stateFile.rollBack(backend);
        throw new FakeError(
          'INVALID_FILE',
          'the change was undone with another that could not be saved; send it again',
        );
      }
      this.#stateFile.saveOrRollBack(backend);
    }
    if (result.status === 'rejected') throw result.reason;
    this.#hasBeenWritten ||= isWrite && result.value.status < 400;
    return result.value;
  }

  /** Goes back to the first rows, in the state file too. */
  reset(): void {
    const { backend } = this.current;
    backend?.reset();
    if (backend) this.#stateFile?.saveOrRollBack(backend);
    this.#hasBeenWritten = false;
  }

  /** Logs a failure, and gives its message. */
  report(error: unknown): string {
    const message = asOneLine(messageOf(withInputName(this.current.input, error)));
    this.#say(message);
    return message;
  }

  watch(isOver: () => boolean): Promise<void> {
    const watched = (): string[] => [...[...this.read].filter(isUsers), ...(this.current.input.links?.paths ?? [])];
    let [files, known] = [watched(), this.read.size];
    return watch({
      files: () => {
        if (known !== this.read.size) [files, known] = [watched(), this.read.size];
        return files;
      },
      reload: () => this.#reload(),
      onFailure: (error) => this.#say(`still serving the last good version; ${messageOf(error)}`),
      isOver,
    });
  }

  async #reload(): Promise<void> {
    const next = await this.load();
    const { name, links } = next.input;
    // A reference that leads nowhere fails only when it is used, but an edit that adds one is broken.
    const gap = [...(links?.unresolved ?? [])].find(([ref]) => !this.current.input.links?.unresolved.has(ref));
    if (gap) throw fileError(name, gap[1]);
    // Writes under way end first, so that their rows are carried over. One that hangs must not stop every reload.
    for (let waits = 0; this.#answering.size > 0 && waits < 100; waits++)
      await new Promise((resolve) => setTimeout(resolve, 20));
    const losses = this.#carryState(next);
    this.current = next;
    for (const line of [`reloaded ${next.subject} of ${name}`, ...losses]) this.#say(line);
  }

  #carryState({ backend: to }: LoadedMock): string[] {
    const from = this.current.backend;
    if (!from || !to) return from ? ['the rows are gone, since no back end is exported'] : [];
    if (this.#stateFile) {
      this.#stateFile.handOver(from, to);
      return [];
    }
    // Rows that nobody has written to give way to those of the new version.
    return this.#hasBeenWritten ? restoreFitting(to, from.snapshot()) : [];
  }

  #say(message: string): void {
    log(this.streams.stderr, `fluent-fake: ${message}`);
  }
}
