import { Pending } from '../../errors/callback.js';
import { DeadEnd } from '../../errors/dead-end.js';
import { FakeError } from '../../errors/fake-error.js';
import { sureFitSource } from '../../schema/algebra/quick-fit.js';
import { clone } from '../../values/clone.js';
import type { Fields } from '../../values/records.js';
import type { Slot } from '../inspect/slots.js';
import { ABSENT, UNDEFINED, UNDERWAY, type PartialObject } from './partial-object.js';

/** JavaScript engines store objects with more keys than this as hash tables, so generated code gains little. */
const MOST_KEYS = 128;

/** Makes an object's fields. After a failure that it recovers from, it returns undefined and leaves the rest unmade. */
export type MakeFields = (partial: PartialObject) => Fields | undefined;

/**
 * Generates code that does for each slot in turn what `PartialObject.valueOf` does, and then builds the object. Each
 * field gets its own call of its generator, which the engine can inline, and skips the layers that it does not need.
 */
export function unroll(slots: readonly Slot[]): MakeFields | undefined {
  if (slots.length > MOST_KEYS || slots.some(({ key }) => key === '__proto__')) return undefined;
  const draws = slots.map((slot) => isDirect(slot) && (slot.site.compiled.firstTry?.draw ?? slot.site.compiled.make));
  const names = slots.map(({ index }) => `value${index}`);
  // A constructor builds the object, because V8 starts allocating a literal's objects in the old generation once many
  // have survived, and discarded ones then slow every minor garbage collection. The sample keeps their hidden
  // class alive, or each major collection would throw away the optimised code of all that reads them.
  const source = `
    const { slots, draws, prototype, settle, recover, ABSENT, UNDEFINED, UNDERWAY } = parts;
    ${slots.map(({ index }) => `const slot${index} = slots[${index}], draw${index} = draws[${index}];`).join('\n')}
    function Object(${names}) {
      ${slots.map(storeSource).join('\n')}
    }
    Object.prototype = prototype;
    Object.sample = new Object();
    return (partial) => {
      const { values, random, scope, editTree } = partial, { run } = scope, { budget } = run;
      const isPlain = run.isPlain && run.nestedObjects && !random.exhaustive;
      let ${['drawing = -1', 'size = 0', ...names]};
      try {
        ${slots.map(slotSource).join('\n')}
      } catch (error) {
        if (drawing < 0) throw error;
        values[drawing] = recover(partial, slots[drawing], error, size);
        return undefined;
      }
      ${slots.map(({ index }) => `if (value${index} === ABSENT) budget.shrink(1);`).join('\n')}
      return new Object(${names});
    };`;
  const parts = { slots, draws, prototype: Object.prototype, settle, recover, ABSENT, UNDEFINED, UNDERWAY };
  try {
    return new Function('parts', source)(parts) as MakeFields;
  } catch (error) {
    // A content security policy may forbid generating code.
    if (error instanceof SyntaxError) throw error;
    return undefined;
  }
}

/** Whether no rule decides the field's presence. A site that no value has reached yet is left uncompiled. */
function isDirect(slot: Slot): boolean {
  return slot.site.isCompiled && !slot.rules.isIgnored && !slot.presence;
}

function slotSource(slot: Slot): string {
  const { index, key } = slot;
  const value = `value${index}`;
  const isUsual = `isPlain && !budget.isSearching && (editTree === undefined || !editTree.child(${JSON.stringify(key)}))`;
  return `if ((${value} = values[${index}]) === undefined) {
    values[${index}] = UNDERWAY;
    ${isDirect(slot) ? `if (${isUsual}) { ${drawSource(slot)} } else` : ''} ${value} = partial.make(slot${index}, false);
    values[${index}] = ${value} === undefined ? UNDEFINED : ${value};
  }`;
}

function drawSource({ index, address, site, isRequired }: Slot): string {
  const value = `value${index}`;
  const check = `if (!(${sureFitSource(site.node, value)})) ${value} = settle(partial, slot${index}, ${value});`;
  const draw = `
    drawing = ${index};
    ${value} = draw${index}(random.at(${address}), scope, undefined);
    ${site.compiled.firstTry ? check : ''}
    drawing = -1;`;
  if (isRequired) return draw;
  return `if (partial.wants(slot${index})) { size = budget.size; ${draw} }
    if (${value} === undefined) ${value} = ABSENT;`;
}

function storeSource({ index, key }: Slot): string {
  const value = `value${index}`;
  return `if (${value} !== ABSENT) this[${JSON.stringify(key)}] = ${value} === UNDEFINED ? undefined : ${value};`;
}

/** Takes a first try's value if it fits, and otherwise starts again by the site's full route. */
function settle({ random, scope }: PartialObject, { site, address }: Slot, value: unknown): unknown {
  if (value !== undefined && site.compiled.firstTry?.fits(value)) return clone(value);
  try {
    return site.compiled.make(random.at(address), scope, undefined);
  } catch (error) {
    throw site.locate(error, scope);
  }
}

/** Deals with an error as the skipped layers would, and returns what to store for the field. */
function recover(partial: PartialObject, slot: Slot, thrown: unknown, size: number): unknown {
  const { site, isRequired } = slot;
  // What a sibling threw is final, and has its path. A first try's own failure is for the full route to handle.
  const isFinal = thrown instanceof DeadEnd ? thrown.path : thrown instanceof FakeError || thrown instanceof Pending;
  try {
    if (isFinal || !site.compiled.firstTry) throw site.locate(thrown, partial.scope);
    const value = settle(partial, slot, undefined);
    return value !== undefined ? value : isRequired ? UNDEFINED : ABSENT;
  } catch (error) {
    if (isRequired) throw error;
    return partial.omit(slot, error, size);
  }
}
