import { keysOf } from '../../schema/algebra/navigate.js';
import { pathsIn, valueAt } from '../../values/records.js';
import type { MessageValues } from '../check-message.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Use } from '../resources/resource.js';
import { isRefusal, isSuccess, isWithin, type Answer, type Purpose } from './answer.js';
import { withValue, type Drafts, type Style } from './drafts.js';
import type { Row } from './row.js';
import { Rows, type Filled } from './rows.js';
import type { Run } from './run.js';
import { dangerOf } from './safety.js';
import { isSafe } from './selection.js';

/** One case: how it changes an ordinary request, and how its answer is judged. */
export interface Probe extends Purpose {
  /** Runs before references get real ids. Undefined if the case does not apply. */
  readonly change?: (values: MessageValues) => MessageValues | undefined;
  /** Has the last word, once the request is known to be safe. */
  readonly aim?: (filled: Filled) => MessageValues | undefined | Promise<MessageValues | undefined>;
  readonly judge?: (outcome: Outcome) => void | Promise<void>;
}

export interface Outcome extends Filled {
  readonly answer: Answer;
  /** The row that the request made. */
  readonly made: Row | undefined;
}

const MOST_REPLAYS = 8;

/** The test of one operation. It turns probes into safe requests with real ids. */
export class Trial {
  readonly rows: Rows;
  readonly endpoint: Endpoint;
  readonly use: Use | undefined;
  /** The kind of ordinary request that the server accepts. */
  style: Style = 'typical';
  /** Why the last request was not sent. */
  danger: string | undefined;
  /** How the server refused what breaks the schema, to tell that from a business rule. */
  readonly refusals: Answer[] = [];

  constructor(
    readonly run: Run,
    readonly drafts: Drafts,
  ) {
    this.endpoint = drafts.endpoint;
    this.use = run.resources.useOf(this.endpoint);
    this.rows = new Rows(run, this.endpoint.route);
  }

  /** Sends and judges a case, and then looks for a smaller request that shows the same failure. */
  async probe(probe: Probe): Promise<Outcome | undefined> {
    const outcome = await this.#judged(probe, []);
    const [fault] = outcome ? this.run.findings.shownBy(outcome.answer) : [];
    if (outcome && fault) await this.#shrink(probe, outcome.answer.values, fault);
    return outcome;
  }

  /** Whether an ordinary request succeeds now. If not, a refusal says nothing about its case. */
  async isStillAccepted(): Promise<boolean> {
    const outcome = await this.send({ kind: 'valid', label: 'a valid request', isReplay: true });
    return outcome !== undefined && isSuccess(outcome.answer);
  }

  /** Whether the value at these keys names a row, or holds one that does. */
  isReference(keys: readonly string[]): boolean {
    return this.run.resources
      .referencesOf(this.endpoint)
      .some(({ location, path }) =>
        [location, ...path].every((key, at) => typeof key !== 'string' || key === keys[at]),
      );
  }

  async send(probe: Probe, omitted: readonly string[][] = []): Promise<Outcome | undefined> {
    const first = await this.#sendOnce(probe, omitted);
    if (first?.answer.status !== 409 || probe.kind === 'valid') return first;
    // A parent may allow only one such child, so the case gets new ones.
    this.rows.forgetShared();
    return this.#sendOnce(probe, omitted);
  }

  async #sendOnce(probe: Probe, omitted: readonly string[][]): Promise<Outcome | undefined> {
    const { run, drafts, rows, use } = this;
    const ordinary = rows.ordinary(drafts, this.style);
    const base =
      ordinary && omitted.reduce((rest, keys) => drafts.withFitting(rest, keys, [undefined]) ?? rest, ordinary);
    const draft = base && probe.change ? probe.change(base) : base;
    if (!draft) return undefined;
    const isDestructive = !isSafe(this.endpoint) && (use?.role !== 'create' || use.resource.isSingleton);
    const spared = probe.kind === 'invalid' ? probe.keys : undefined;
    const filled = await rows.fill(drafts, draft, { isDestructive, spared });
    this.danger = dangerOf(run, drafts, filled);
    if (this.danger) return undefined;
    await this.#prepareSingleton(filled);
    // What a case is about must not be undone by the filling in.
    const kept = spared && spared.length > 1 && spared[0] !== 'path' && pathsIn(draft, spared).length > 0;
    const values = kept ? withValue(filled.values, spared, valueAt(draft, spared)) : filled.values;
    const aimed = probe.aim ? await probe.aim({ ...filled, values }) : values;
    const answer = aimed && (await run.send(this.endpoint, aimed, probe));
    if (!answer) return undefined;
    const made = use?.role === 'create' ? rows.adopt(use.resource, answer, filled.rows) : undefined;
    const target = filled.rows.at(-1);
    const isDeleted = use?.role === 'delete' && isSuccess(answer) && probe.keys?.[0] !== 'path';
    if (isDeleted && target?.resource === use.resource) rows.drop(target);
    if (target?.isOwned && target.resource === use?.resource && probe.keys?.[0] !== 'path')
      this.#follow(target, answer);
    if (probe.kind === 'invalid' && isRefusal(answer)) this.refusals.push(answer);
    return { ...filled, values: answer.values, answer, made };
  }

  /** A new title may give a row a new slug, under which it must then be removed. */
  #follow(row: Row, answer: Answer): void {
    const { resources } = this.run;
    const { field } = resources.keyOf(row.resource);
    if (!field || /id$/i.test(field.join()) || isSafe(this.endpoint) || !isSuccess(answer)) return;
    const key = valueAt(answer.body, [...resources.recordInResponse(this.endpoint, answer.status).record, ...field]);
    if (typeof key === 'string') row.key = key;
  }

  /** A parent's one profile, say, must exist before it can be read, changed or deleted. */
  async #prepareSingleton({ rows, values }: Filled): Promise<void> {
    const { resource, role } = this.use ?? {};
    const maker = resource?.isSingleton ? (resource.create ?? resource.replace) : undefined;
    if (!maker || maker === this.endpoint || role === 'create' || !rows.at(-1)?.isOwned) return;
    if (!this.run.selection.mayCall(maker)) return;
    const drafts = await this.run.draftsOf(maker);
    const draft = this.rows.ordinary(drafts, 'minimal');
    const filled = draft && (await this.rows.fill(drafts, draft));
    const purpose = { kind: 'valid', label: 'a valid request', isReplay: true } as const;
    if (filled) await this.run.send(maker, { ...filled.values, path: values.path }, purpose);
  }

  async #judged(probe: Probe, omitted: readonly string[][]): Promise<Outcome | undefined> {
    const outcome = await this.send(probe, omitted);
    if (outcome) await probe.judge?.(outcome);
    // A row that was spoilt by one case must not show up in another.
    await this.rows.cleanUp(false);
    return outcome;
  }

  /** Tries without all optional fields, and else with each one alone. The findings keep the smallest request. */
  async #shrink(probe: Probe, values: MessageValues, fault: string): Promise<void> {
    const holder = ['body', ...this.run.resources.recordInRequest(this.endpoint).fields];
    const spare = Object.keys(valueAt(values, holder) ?? {})
      .slice(0, 100)
      .map((name) => [...holder, name])
      .filter((keys) => !isWithin(probe.keys ?? [], keys) && !this.drafts.isPinned(keys));
    const optional = keysOf(this.drafts.nodeAt(holder))
      .map((name) => [...holder, name])
      .filter((keys) => !isWithin(probe.keys ?? [], keys) && !this.drafts.isPinned(keys));
    const issues = this.drafts.issuesIn(values)?.length;
    const present = spare.filter((keys) => this.drafts.issuesIn(withValue(values, keys, undefined))?.length === issues);
    if (present.length === 0) return;
    for (const kept of [undefined, ...(present.length > 1 ? present : [])].slice(0, MOST_REPLAYS)) {
      const change = (base: MessageValues): MessageValues | undefined => {
        const start = kept ? withValue(base, kept, valueAt(values, kept)) : base;
        return probe.change ? probe.change(start) : start;
      };
      const outcome = await this.#judged({ ...probe, change, isReplay: true }, optional);
      if (outcome && this.run.findings.shownBy(outcome.answer).includes(fault)) return;
    }
  }
}
