import { existsSync, statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf } from '../../errors/fake-error.js';
import { absoluteUri } from '../../schema/json/documents.js';
import { isObject } from '../../values/records.js';
import { fileError } from '../failures.js';
import type { InputBudget } from './input-budget.js';
import { idOf, externalRefsIn, type ExternalRef } from './external-refs.js';
import { parseDocument } from './parse-document.js';
import { readText } from './text.js';

interface Loaded {
  readonly document: object | boolean;
  /** The URI that `--ref` gave the document, or else its file's URL. */
  readonly uri: string;
}

/**
 * A document and the files that its `$ref`s reach. Each such reference is rewritten as the file's absolute URL, so
 * that neither an `$id` nor two files of one name can mislead it. Nothing is fetched.
 */
export class LinkedFiles {
  readonly #byFile = new Map<string, Loaded>();
  /** The file's URL for each URI that `--ref` supplied. */
  readonly #supplied = new Map<string, string>();
  /** The error message for each unresolved reference. It is shown only if generating a value needs that reference. */
  readonly #unresolved = new Map<string, string>();
  /** Why each of these files could not be loaded, so that none is tried twice. */
  readonly #faults = new Map<string, string>();
  #isLinked = false;

  constructor(
    readonly url: string,
    document: object | boolean,
    private readonly budget: InputBudget,
  ) {
    this.#byFile.set(url, { document, uri: url });
  }

  /** The loaded documents, in the form that the `schemas` option takes. */
  get schemas(): Record<string, object | boolean> | undefined {
    const entries = [...this.#byFile].map(([url, { document }]) => [url, document] as const);
    return this.#isLinked ? Object.fromEntries(entries) : undefined;
  }

  get paths(): string[] {
    return [...this.#byFile.keys(), ...this.#faults.keys()]
      .filter((url) => url.startsWith('file:'))
      .map((url) => fileURLToPath(url));
  }

  /** Why each reference that leads nowhere does so, by reference. */
  get unresolved(): ReadonlyMap<string, string> {
    return this.#unresolved;
  }

  /** Takes `URL=FILE`, or a `FILE` that has an `$id`. */
  async supply(flag: string): Promise<void> {
    const at = existsSync(flag) ? -1 : flag.lastIndexOf('=');
    const name = flag.slice(at + 1);
    const url = pathToFileURL(resolve(name)).href;
    const document = this.#byFile.get(url)?.document ?? (await readLinked(url, this.budget));
    const given = at > 0 ? flag.slice(0, at) : isObject(document) ? idOf(document) : undefined;
    if (given === undefined) throw fileError(name, `it has no $id; say what it stands for, as in --ref URL=${name}`);
    const uri = absoluteUri(given, this.url);
    this.#byFile.set(url, { document, uri });
    this.#supplied.set(uri, url);
    this.#isLinked = true;
  }

  /** Loads each file that is referred to, however indirectly. */
  async follow(): Promise<void> {
    for (const [url, { document, uri }] of this.#byFile) {
      const { refs, ids } = externalRefsIn(document, uri);
      for (const ref of refs) await this.#link(ref, url, ids);
    }
  }

  /** Rewords an error message of the library in terms of file names and command-line flags. */
  explain(message: string): string {
    const gap = [...this.#unresolved].find(([reference]) => message.includes(`$ref "${reference}"`))?.[1];
    const plain = message.replace(/(\$ref "file:[^"]*"); nothing is fetched.*/, '$1; that file has no such part');
    return gap ?? [...this.#byFile.keys()].reduce((text, url) => text.replaceAll(url, nameOf(url)), plain);
  }

  async #link({ holder, key, base }: ExternalRef, from: string, ids: ReadonlySet<string>): Promise<void> {
    const reference = holder[key] as string;
    const uri = absoluteUri(reference, base);
    if (ids.has(uri)) return;
    const beside = absoluteUri(reference, from);
    // A document that came from a server must not make the command read this machine's files.
    const url = this.#supplied.get(uri) ?? (from.startsWith('file:') ? [beside, uri].find(isFile) : undefined);
    if (url === undefined) {
      const cause =
        from.startsWith('file:') && isLocal(beside)
          ? `there is no file ${nameOf(beside)}`
          : `nothing is fetched, so save a copy and add --ref ${uri}=FILE`;
      const home = from === this.url ? '' : ` in ${nameOf(from)}`;
      this.#unresolved.set(reference, `cannot resolve $ref "${reference}"${home}; ${cause}`);
      return;
    }
    try {
      if (!this.#byFile.has(url) && !this.#faults.has(url))
        this.#byFile.set(url, { document: await readLinked(url, this.budget), uri: url });
    } catch (error) {
      // OpenAPI documents also refer to files that are neither JSON nor YAML, such as prose and code samples.
      this.#faults.set(url, messageOf(error));
    }
    const fault = this.#faults.get(url);
    if (fault !== undefined) {
      this.#unresolved.set(reference, fault);
      return;
    }
    holder[key] = url + reference.replace(/^[^#]*/, '');
    this.#isLinked = true;
  }
}

async function readLinked(url: string, budget: InputBudget): Promise<object | boolean> {
  const name = nameOf(url);
  const document = await parseDocument(readText(fileURLToPath(url), name, budget), name, budget);
  if (isObject(document) || typeof document === 'boolean') return document;
  throw fileError(name, 'it holds no schema or OpenAPI object');
}

/** Whether this is a well-formed `file:` URL without a host. One with a host would name a network share. */
function isLocal(url: string): boolean {
  return /^file:\/\/\/(?!\/)/.test(url) && !/%(2f|5c|00|(?![\da-f]{2}))/i.test(url);
}

function isFile(url: string): boolean {
  try {
    return isLocal(url) && statSync(new URL(url)).isFile();
  } catch {
    return false;
  }
}

function nameOf(url: string): string {
  return url.startsWith('file:') ? relative('', fileURLToPath(url)) : url;
}
