import { Pending } from '../errors/callback.js';
import type { ItemCache } from '../plan/core/item-cache.js';
import type { NestedRecord, RecordMaker, RecordRequest } from '../plan/edits/nested-value.js';
import type { CompiledChain } from '../plan/item/compiled-chain.js';
import type { Item } from '../plan/item/item.js';
import { draftAfter, findNestedItem, makesInstance, withOuterEdits } from '../plan/item/nested-item.js';
import { finish, finishWhenReady, writeLogs } from '../plan/output/finish.js';
import { unfinishedIn } from '../plan/output/finishing-rules.js';
import type { ItemAddress } from '../plan/steps/item-address.js';
import { isEqual } from '../values/equality.js';
import { BoundedCache, memoize } from '../values/memoize.js';
import { isIndex, pathKey } from '../values/path.js';
import { withValueAt } from '../values/records.js';
import { ownCount, type Chain } from './chain.js';
import { sectionAt, sectionsOf, type Section } from './sections.js';
import { Uniqueness } from './uniqueness.js';

const LENGTHS_KEPT = 16;

/** Adapts a chain for use as a value inside another item, whose seed decides its values. */
export const nestedBuilder: (chain: Chain) => RecordMaker = memoize((chain: Chain): RecordMaker => {
  const count = ownCount(chain);
  const byLength = new BoundedCache<number, readonly Section[]>(LENGTHS_KEPT);
  // A later step may ask for a longer or a shorter collection.
  const sectionsFor = (length: number): readonly Section[] =>
    byLength.get(length, () => sectionsOf({ ...chain, count: Math.max(length, 1) }));
  return {
    count: chain.isCollection ? count : undefined,
    hasUniques: chain.uniques.length > 0,
    plan: chain.plan,
    steps: chain.steps.map(({ step }) => step),
    assignedAt(path) {
      const [index = '', ...rest] = chain.isCollection ? path : ['0', ...path];
      if (!isIndex(index) || Number(index) >= count) return undefined;
      return sectionAt(sectionsFor(count), Number(index) + 1).compiledChain.editTree?.constantAt(rest);
    },
    open(length, requestAt) {
      const sections = sectionsFor(length);
      const isUnique = chain.uniques.length > 0 && length > 0;
      const uniqueness = isUnique ? new Uniqueness(chain.uniques, sections, requestAt(1).ownRandom) : undefined;
      return (position) => {
        const placement = requestAt(position);
        const cache = placement.run.cache.recordAt(pathKey(placement.path));
        const task = { itemAddress: addressOf(chain, position, placement), placement, cache };
        const own = withOuterEdits(sectionAt(sections, position).compiledChain, placement);
        const adapted = isUnique ? undefined : placement.run.itemAddress.adaptRecord?.(own, placement.path);
        const compiledChain = (adapted as CompiledChain | undefined) ?? own;
        try {
          let item = findNestedItem(compiledChain, task);
          for (let varied: CompiledChain | undefined; (varied = uniqueness?.admit(item, compiledChain));)
            item = findNestedItem(varied, task);
          if (!makesInstance(compiledChain)) return inputRecord(item);
          const record = instanceRecord(chain, item, cache);
          uniqueness?.confirm(item, record.value);
          return record;
        } catch (error) {
          return inputRecord(draftAfter(error, compiledChain, task));
        }
      };
    },
  };
});

function addressOf(chain: Chain, position: number, request: RecordRequest): ItemAddress {
  const { run, ownRandom } = request;
  const { sequence, streamRandom, records } = run.itemAddress.records.at(chain, request);
  const { related, adaptRecord: adapt } = run.itemAddress;
  const adaptRecord: typeof adapt = adapt && ((inner, path) => adapt(inner, [...request.path, ...path]));
  return {
    sequence,
    position,
    streamRandom,
    random: ownRandom,
    records,
    related,
    notBefore: run.notBefore,
    adaptRecord,
  };
}

const inputRecord = memoize((item: Item): NestedRecord => {
  writeLogs(item);
  const { input, run, raws } = item;
  return { value: input, isInstance: false, findings: run.findings, raws, unfinished: unfinishedIn(item) };
});

/** The instances made for one place, so that a constructor or a method runs once for each input. */
const instancesIn = memoize<ItemCache, { chain: Chain; item: Item; record: NestedRecord }[]>(() => []);

function instanceRecord(chain: Chain, item: Item, cache: ItemCache): NestedRecord {
  const made = instancesIn(cache);
  const earlier = made.find(
    (other) => other.item === item || (other.chain === chain && isEqual(other.item.input, item.input)),
  );
  if (earlier) return earlier.record;
  const { result, ready } = cache.isAsync ? finishWhenReady(item) : { result: finish(item), ready: undefined };
  const keep = (): NestedRecord => {
    // The outer schema must not see a raw value that it would refuse, so it gets a copy with the stand-in.
    const raws = item.raws.filter(({ raw, held }) => !isEqual(raw.value, held));
    const value = raws.reduce((whole, { path, held }) => withValueAt(whole, path, held), result);
    const record = { value, isInstance: true, findings: item.run.findings, raws, unfinished: [] };
    made.push({ chain, item, record });
    return record;
  };
  if (ready) throw new Pending(ready.then(keep));
  return keep();
}
