import { keysOf } from '../../schema/algebra/navigate.js';
import { pathsIn, valueAt } from '../../values/records.js';
import type { MessageValues } from '../check-message.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Use } from '../resources/resource.js';
import { isRefusal, isSuccess, isWithin, type Answer, type Purpose } from './answer.js';
import { withValue, type Drafts } from './drafts.js';
import { FIRST_RECIPE, SMALLEST_RECIPE } from './reach/ladder.js';
import type { Recipe } from './reach/recipe.js';
import { isReferenceAt } from './roles.js';
import { Rows, VALID, type Filled } from './rows.js';
import type { Run } from './run.js';
import { isSafe } from './selection.js';

/** One case: how it changes an ordinary request, and how its answer is judged. */
export interface Probe extends Purpose {
  /** Runs before references get real ids. Undefined if the case does not apply. */
  readonly change?: (values: MessageValues) => MessageValues | undefined;
  /** Has the last word before the gate. */
  readonly aim?: (filled: Filled) => MessageValues | undefined | Promise<MessageValues | undefined>;
  readonly judge?: (outcome: Outcome) => void | Promise<void>;
}

export interface Outcome extends Filled {
  readonly answer: Answer;
}

const MOST_REPLAYS = 8;

/** The test of one operation. It turns probes into requests with real ids. */
export class Trial {
  readonly rows: Rows;
  readonly endpoint: Endpoint;
  readonly use: Use | undefined;
  /** The kind of ordinary request that the server accepts. */
  recipe: Recipe = FIRST_RECIPE;
  /** How the server refused what breaks the schema, to tell that from a business rule. */
  readonly refusals: Answer[] = [];

  constructor(
    readonly run: Run,
    readonly drafts: Drafts,
  ) {
    this.endpoint = drafts.endpoint;
    this.use = run.roles.useOf(this.endpoint);
    this.rows = new Rows(run, `${this.endpoint.route}/${++run.tallyOf(this.endpoint).trials}`);
  }

  /** Sends and judges a case, and then looks for a smaller request that shows the same failure. */
  async probe(probe: Probe): Promise<Outcome | undefined> {
    const outcome = await this.judged(probe);
    const [fault] = outcome ? this.run.findings.shownBy(outcome.answer) : [];
    if (outcome && fault) await this.#shrink(probe, outcome.answer.values, fault);
    if (outcome && probe.keys && this.run.findings.isUnexplained(outcome.answer)) {
      // Another of the request's values may be the cause of a crash, and under another seed would show elsewhere.
      const again = await this.judged({ ...probe, isReplay: true });
      this.run.findings.explain(outcome.answer, again?.answer.status === outcome.answer.status);
    }
    return outcome;
  }

  /** Whether an ordinary request succeeds now. If not, a refusal says nothing about its case. */
  async isStillAccepted(): Promise<boolean> {
    const outcome = await this.send({ ...VALID, isReplay: true });
    return outcome !== undefined && isSuccess(outcome.answer);
  }

  /** Whether the server refused believable values, and so has rules that the document does not state. */
  get isFussy(): boolean {
    const { style, marked, extras = [] } = this.recipe;
    return style === 'example' || marked !== 'words' || extras.length > 0;
  }

  /** Whether the value at these keys names a row, or holds one that does. */
  isReference(keys: readonly string[]): boolean {
    return isReferenceAt([...this.run.roles.referencesOf(this.endpoint), ...(this.recipe.links ?? [])], keys);
  }

  async send(probe: Probe, omitted: readonly string[][] = []): Promise<Outcome | undefined> {
    const first = await this.#sendOnce(probe, omitted);
    if (first?.answer.status !== 409 || probe.kind === 'valid') return first;
    // A parent may allow only one such child, so the case gets new ones.
    this.rows.forgetShared();
    return this.#sendOnce(probe, omitted);
  }

  async #sendOnce(probe: Probe, omitted: readonly string[][]): Promise<Outcome | undefined> {
    const { run, drafts, rows, use, recipe, endpoint } = this;
    const ordinary = await rows.ordinary(drafts, recipe);
    const base =
      ordinary && omitted.reduce((rest, keys) => drafts.withFitting(rest, keys, [undefined]) ?? rest, ordinary);
    let draft = base && probe.change ? probe.change(base) : base;
    if (!draft) return undefined;
    if (probe.change && !isSafe(endpoint) && recipe.marked !== 'nothing')
      draft = run.cook.remarked(drafts, draft, recipe, probe, rows.nextSeed());
    const isDestructive = !isSafe(endpoint) && (use?.role !== 'create' || use.resource.isSingleton);
    const spared = probe.kind === 'invalid' ? probe.keys : undefined;
    const filled = await rows.fill(drafts, draft, { isDestructive, spared, links: recipe.links });
    await this.#prepareSingleton(filled);
    // What a case is about must not be undone by the filling in.
    const kept = spared && spared.length > 1 && spared[0] !== 'path' && pathsIn(draft, spared).length > 0;
    const values = kept ? withValue(filled.values, spared, valueAt(draft, spared)) : filled.values;
    const aimed = probe.aim ? await probe.aim({ ...filled, values }) : values;
    const answer = aimed && (await rows.send(endpoint, aimed, probe));
    if (!answer) return undefined;
    if (probe.kind === 'invalid' && isRefusal(answer)) this.refusals.push(answer);
    return { ...filled, values: answer.values, answer };
  }

  /** A parent's one profile, say, must exist before it can be read, changed or deleted. */
  async #prepareSingleton({ rows, values }: Filled): Promise<void> {
    const { resource, role } = this.use ?? {};
    const maker = resource?.isSingleton ? (resource.create ?? resource.replace) : undefined;
    if (!maker || maker === this.endpoint || role === 'create' || !rows.at(-1)?.isOwned) return;
    if (!this.run.selection.mayCall(maker)) return;
    const drafts = await this.run.draftsOf(maker);
    const draft = await this.rows.ordinary(drafts, this.run.ladder.recipeFor(maker) ?? SMALLEST_RECIPE);
    const filled = draft && (await this.rows.fill(drafts, draft));
    if (filled) await this.rows.send(maker, { ...filled.values, path: values.path }, { ...VALID, isReplay: true });
  }

  /** Sends and judges a case, without looking for a smaller request. */
  async judged(probe: Probe, omitted: readonly string[][] = []): Promise<Outcome | undefined> {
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
    const needed = (this.recipe.extras ?? []).map((keys) => keys.join());
    const optional = keysOf(this.drafts.nodeAt(holder))
      .map((name) => [...holder, name])
      .filter(
        (keys) => !isWithin(probe.keys ?? [], keys) && !this.drafts.isPinned(keys) && !needed.includes(keys.join()),
      );
    const issues = this.drafts.issuesIn(values)?.length;
    const present = spare.filter((keys) => this.drafts.issuesIn(withValue(values, keys, undefined))?.length === issues);
    if (present.length === 0) return;
    for (const kept of [undefined, ...(present.length > 1 ? present : [])].slice(0, MOST_REPLAYS)) {
      const change = (base: MessageValues): MessageValues | undefined => {
        const start = kept ? withValue(base, kept, valueAt(values, kept)) : base;
        return probe.change ? probe.change(start) : start;
      };
      const outcome = await this.judged({ ...probe, change, isReplay: true }, optional);
      if (outcome && this.run.findings.shownBy(outcome.answer).includes(fault)) return;
    }
  }
}
