import { isAlias, isMap, isNode, isPair, isScalar, isSeq, type Pair } from 'yaml';
import type { FakeError } from '../../errors/fake-error.js';
import { isObject, isPlainObject, setField, type Fields } from '../../values/records.js';
import { fileError, placeIn } from '../failures.js';
import type { InputBudget, Size } from './input-budget.js';

interface Anchored {
  readonly value: unknown;
  /** Undefined while the anchored node is still being read. An alias met then is a cycle, and counts as one value. */
  size?: Size;
}

/**
 * Turns parsed YAML into values, and measures them as if each alias were written out. The parser's own conversion
 * takes quadratic time over aliases and exponential time over merges, and counts no empty collection.
 */
export class YamlValues {
  values = 0;
  #bytes = 0;
  /** The deepest level within the node that is being read. */
  #deepest = 0;
  readonly #anchors = new Map<string, Anchored>();

  constructor(
    private readonly text: string,
    private readonly name: string,
    private readonly budget: InputBudget,
  ) {}

  read(node: unknown, level = 0): unknown {
    if (isAlias(node)) {
      const anchored = this.#anchors.get(node.source);
      if (!anchored) throw this.#fault(node, `no anchor &${node.source} comes before this`);
      const { values = 1, bytes = 0, depth = 0 } = anchored.size ?? {};
      this.#grow(values, bytes, level + depth, 'with its aliases written out, ');
      return anchored.value;
    }
    const before = { values: this.values, bytes: this.#bytes, deepest: this.#deepest };
    const value = isSeq(node) ? [] : isMap(node) || isPair(node) ? {} : isScalar(node) ? node.value : null;
    const anchored: Anchored = { value };
    if (isNode(node) && node.anchor) this.#anchors.set(node.anchor, anchored);
    this.#deepest = level;
    this.#grow(1, typeof value === 'string' ? value.length : 0, level);
    if (isSeq(node)) for (const item of node.items) (value as unknown[]).push(this.read(item, level + 1));
    else if (isMap(node) || isPair(node)) this.#fill(value as Fields, isMap(node) ? node.items : [node], level + 1);
    const depth = this.#deepest - level;
    anchored.size = { values: this.values - before.values, bytes: this.#bytes - before.bytes, depth };
    this.#deepest = Math.max(this.#deepest, before.deepest);
    return value;
  }

  #fill(fields: Fields, pairs: readonly Pair[], level: number): void {
    const written = new Set<string>();
    for (const { key: node, value } of pairs) {
      const key = this.#readKey(node, level);
      if (typeof key === 'symbol') {
        this.#merge(fields, this.read(value, level - 1), node);
        continue;
      }
      if (written.has(key)) throw this.#fault(node, `the key "${key}" is here twice; keys must be unique`);
      written.add(key);
      setField(fields, key, this.read(value, level));
    }
  }

  /** The parser gives a symbol for `<<`. */
  #readKey(node: unknown, level: number): string | symbol {
    // Text copied from a web page often has no-break spaces as indentation or after a colon.
    const at = isScalar(node) && node.type === 'PLAIN' ? (node.source ?? '').search(/^\u00A0|(?<=:)\u00A0/) : -1;
    if (at >= 0) throw this.#fault(node, 'this is a no-break space; type an ordinary one', at);
    const key = this.read(node, level) as string | number | boolean | symbol | object | null;
    // `read` counted the key as a value, but keys do not count towards the limit.
    this.values--;
    if (isObject(key)) return this.text.slice(...(isNode(node) && node.range ? node.range.slice(0, 2) : [0, 0]));
    return typeof key === 'symbol' ? key : String((key as string | null) ?? '');
  }

  #merge(fields: Fields, sources: unknown, node: unknown): void {
    for (const source of [sources].flat()) {
      if (!isPlainObject(source)) throw this.#fault(node, '<< merges only a map, or a list of maps');
      for (const key of Object.keys(source)) if (!Object.hasOwn(fields, key)) setField(fields, key, source[key]);
    }
  }

  #grow(values: number, bytes: number, depth: number, how?: string): void {
    this.values += values;
    this.#bytes += bytes;
    this.#deepest = Math.max(this.#deepest, depth);
    this.budget.check(this.name, { values: this.values, bytes: this.#bytes, depth }, how);
  }

  #fault(node: unknown, problem: string, within = 0): FakeError {
    const offset = (isNode(node) && node.range?.[0]) || 0;
    return fileError(placeIn(this.name, this.text, offset + within), problem);
  }
}
