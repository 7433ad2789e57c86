import type { Chain } from '../../collections/chain.js';
import { firstCompiledOf } from '../../collections/sections.js';
import { FakeError } from '../../errors/fake-error.js';
import { StepRecorder } from '../../fluent/step-recorder.js';
import type { Builder } from '../../fluent/types/builder.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import type { CompiledChain } from '../../plan/item/compiled-chain.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import { ANY } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import { attempt } from '../../schema/callbacks/attempt.js';
import {
  getField,
  isObject,
  isPlainObject,
  leavesIn,
  valueAt,
  withValueAt,
  type Fields,
} from '../../values/records.js';
import { describeIssues, type MessageValues } from '../check-message.js';
import type { Contract } from '../contract.js';
import { LOCATIONS, type Content, type Endpoint, type Parameter } from '../document/endpoint.js';
import { fieldsOf } from '../document/fields.js';
import { envelopeOf } from '../envelope.js';
import { RequestMaker } from '../requests/request-maker.js';
import type { ContractIssue } from '../types.js';
import { Unsendable } from '../wire/escaping.js';
import { preferredContent } from '../wire/media-types.js';
import { memberOf } from '../wire/text-values.js';
import type { PinnedValues, TestOptions } from './types.js';

/** The kinds of ordinary request. */
export const STYLES = {
  typical: { optionals: 'typical', nulls: 0 },
  minimal: { optionals: 'never', nulls: 0 },
  example: { optionals: 'never', nulls: 0, examples: true },
} as const satisfies Record<string, FakeOptions>;
export type Style = keyof typeof STYLES;

const ATTEMPTS = 6;

/** Makes, judges and writes the values of one operation's requests. */
export class Drafts {
  readonly content: Content | undefined;
  /** The latest pins. A function gives new ones for each request. */
  #pins: PinnedValues = {};
  /** Each value that was ever pinned, with its keys. */
  readonly #given = new Set<string>();
  #isUsed = false;
  readonly #maker: RequestMaker;
  readonly #schema: object;
  /** The run's own headers and query. */
  readonly #common: { headers: Headers; query: URLSearchParams };

  constructor(
    private readonly contract: Contract,
    readonly endpoint: Endpoint,
    baseUrl: URL,
    { headers, query }: TestOptions,
    first: readonly PinnedValues[],
    private readonly nextPins: (() => Promise<readonly PinnedValues[]>) | undefined,
  ) {
    this.content = preferredContent(endpoint.request().contents);
    this.#schema = envelopeOf({ ...endpoint.request(), requiresBody: true }, this.content, contract.requests);
    this.#maker = new RequestMaker(contract, endpoint, { baseUrl });
    this.#common = { headers: new Headers(headers), query: new URLSearchParams(query) };
    this.#take(first);
    // This refuses a pin that names no parameter or does not fit.
    if (Object.keys(this.#pins).length > 0) new RequestMaker(contract, endpoint, { ...this.#pins, baseUrl }).valid();
  }

  builder(seed: string, options: FakeOptions): Builder {
    return this.contract.fake(this.#schema, { ...options, seed, nestedObjects: true });
  }

  /** The chain from which hostile values are drawn. */
  compiledChain(): CompiledChain {
    return firstCompiledOf(StepRecorder.chainOf(this.builder('', STYLES.typical)) as Chain);
  }

  /** Valid values. Of the optional parameters they hold only `extras`, and the rest are left to their own cases. */
  ordinary(seed: string, style: Style, extras: readonly string[][] = []): MessageValues {
    const builder = this.builder(seed, STYLES[style]);
    const full = extras.length > 0 ? this.builder(seed, { ...STYLES[style], optionals: 'always' }).buildInput() : {};
    let issues: readonly ContractIssue[] | undefined;
    for (let count = 0; count < ATTEMPTS; count++) {
      let values = valuesOf(builder.buildInput());
      for (const { location, name, required } of this.endpoint.request().parameters)
        if (!required) values = withValue(values, [location, name], undefined);
      issues = this.issuesIn(values);
      if (issues?.length !== 0) continue;
      return extras.reduce((current, keys) => {
        const added = valueAt(current, keys) === undefined ? graft(current, full, keys, valueAt(full, keys)) : current;
        return this.isValid(added) ? added : current;
      }, values);
    }
    const problem = issues ? describeIssues(issues) : 'HTTP cannot carry its values';
    throw new FakeError('SEARCH_EXHAUSTED', `no valid request could be made (${problem})`);
  }

  /** The values with the user's pins, for which any function is called anew. */
  async pinned(values: MessageValues): Promise<MessageValues> {
    if (this.nextPins && this.#isUsed) this.#take(await this.nextPins());
    this.#isUsed = true;
    return this.withLatestPins(values);
  }

  withLatestPins(values: MessageValues): MessageValues {
    const pins = this.#pins;
    const headers = Object.entries(pins.headers ?? {}).map(([name, value]) => [
      this.endpoint.request().parameters.find((one) => one.name.toLowerCase() === name.toLowerCase())?.name ?? name,
      value,
    ]);
    return merged(values, { ...pins, headers: Object.fromEntries(headers) }) as MessageValues;
  }

  /** Whether the user gave this very value. A case may put another in a pinned place. */
  isGiven(keys: readonly string[], value: unknown): boolean {
    return this.#given.has(JSON.stringify([keys, String(value)]));
  }

  /** Whether the document gives the value as an example or a default, of its own field or of what holds that. */
  isExample(keys: readonly string[], value: unknown): boolean {
    const holder = keys[0] === 'body' ? this.content : this.parameterAt(keys);
    const nodes = keys.map((_key, at) => this.nodeAt(keys.slice(0, at + 1)));
    const annotations = nodes.flatMap((node) => alternativesOf(node).flatMap((one) => one.annotations));
    const examples = [attempt(() => holder?.examples())[0], annotations.map((one) => [one.examples, one.default?.()])];
    return leavesIn(examples, (leaf) => String(leaf).toLowerCase() === String(value).toLowerCase()).length > 0;
  }

  isPinned([location = '', ...keys]: readonly string[]): boolean {
    const group = getField(this.#pins, location);
    if (location === 'headers')
      return Object.keys(group ?? {}).some((name) => name.toLowerCase() === keys[0]?.toLowerCase());
    let pin: unknown = this.#pins;
    for (const key of [location, ...keys]) {
      if (!isPlainObject(pin)) return true;
      if (!Object.hasOwn(pin, key)) return false;
      pin = pin[key];
    }
    return true;
  }

  /** Whether the run's own headers or query set this parameter, which then has no cases. */
  isCommon([location, name = '']: readonly string[]): boolean {
    if (location === 'query') return this.#common.query.has(name);
    if (location === 'cookies') return cookieNamesIn(this.#common.headers).includes(name);
    return location === 'headers' && [...this.#common.headers.keys()].includes(name.toLowerCase());
  }

  /** What a server would find wrong with the values. Undefined if they cannot be sent. */
  issuesIn(values: MessageValues): readonly ContractIssue[] | undefined {
    const trial = this.#maker.trial(values);
    if (trial instanceof Unsendable) return undefined;
    return trial.issues.length > 0 && this.#maker.isAcceptedByTwin(trial) ? [] : trial.issues;
  }

  isValid(values: MessageValues): boolean {
    return this.issuesIn(values)?.length === 0;
  }

  /** The values with the first of the candidates that keeps them valid, or undefined if none does. */
  withFitting(
    values: MessageValues,
    keys: readonly string[],
    candidates: readonly unknown[],
  ): MessageValues | undefined {
    return candidates.map((one) => withValue(values, keys, one)).find((changed) => this.isValid(changed));
  }

  parameterAt([location, name]: readonly string[]): Parameter | undefined {
    return this.endpoint.request().parameters.find((one) => one.location === location && one.name === name);
  }

  nodeAt(keys: readonly string[]): Node {
    const holder = keys[0] === 'body' ? this.content : this.parameterAt(keys);
    const rest = keys.slice(keys[0] === 'body' ? 1 : 2);
    return holder ? rest.reduce((node, key) => memberOf(node, key), this.contract.requests.treeOf(holder)) : ANY;
  }

  write(values: MessageValues): Request | undefined {
    const isGiven = (keys: string[]): boolean => this.isCommon(keys) && !this.isPinned(keys);
    const own = this.endpoint
      .request()
      .parameters.map(({ location, name }) => [location, name])
      .filter(isGiven)
      .reduce((rest, keys) => withValue(rest, keys, undefined), values);
    const trial = this.#maker.trial(own);
    if (trial instanceof Unsendable) return undefined;
    const { written } = trial;
    const headers = new Headers(written.headers);
    for (const [name, value] of this.#common.headers) {
      if (name === 'cookie') headers.set(name, [value, headers.get(name)].filter(Boolean).join('; '));
      // A media type without a body makes some servers refuse the request.
      else if (!headers.has(name) && name !== 'content-type') headers.set(name, value);
    }
    const sent = new URLSearchParams(written.query);
    const common = new URLSearchParams([...this.#common.query].filter(([name]) => !sent.has(name)));
    const query = [written.query, common.toString()].filter(Boolean).join('&');
    return this.#maker.finish({ ...trial, written: { ...written, headers, query } });
  }

  #take(all: readonly PinnedValues[]): void {
    const given = all.map((one) => Object.fromEntries(Object.entries(one).filter(([key]) => key !== 'checks')));
    this.#pins = given.reduce(merged, {}) as PinnedValues;
    for (const { path, leaf } of leavesIn(this.#pins, () => true))
      this.#given.add(JSON.stringify([path, String(leaf)]));
  }
}

export function valuesOf(generated: unknown): MessageValues {
  const groups = LOCATIONS.map((location) => [location, fieldsOf(getField(generated, location))]);
  return { ...Object.fromEntries(groups), body: getField(generated, 'body') } as MessageValues;
}

export function withValue(values: MessageValues, keys: readonly string[], value: unknown): MessageValues {
  return withValueAt(values, keys, value) as MessageValues;
}

/** Puts a value into a request, along with the containers that it has in `whole` where the request lacks them. */
export function graft(values: MessageValues, whole: unknown, keys: readonly string[], value: unknown): MessageValues {
  const lacking = keys.map((_key, at) => keys.slice(0, at)).find((path) => !isObject(valueAt(values, path)));
  return withValue(lacking ? withValue(values, lacking, valueAt(whole, lacking)) : values, keys, value);
}

function merged(base: unknown, given: unknown): unknown {
  if (!isPlainObject(base) || !isPlainObject(given)) return given;
  const entries = Object.entries(given).map(([key, value]) => [key, merged(getField(base, key), value)]);
  const all = Object.entries({ ...base, ...(Object.fromEntries(entries) as Fields) });
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}

function cookieNamesIn(headers: Headers): string[] {
  return (headers.get('cookie') ?? '').split(/; */).map((pair) => pair.split('=')[0] ?? '');
}
