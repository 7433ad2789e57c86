import { describe, expect, it } from 'vitest';
import { inDependencyOrder } from '../../src/modules/dependency-order.js';

const item = (id: string, ...dependsOn: string[]) => ({ id, dependsOn });
const order = (...items: ReturnType<typeof item>[]) => inDependencyOrder(items, 'step', 'CYCLE').map(({ id }) => id);

describe('dependency order', () => {
  it('keeps the listed order where nothing says otherwise', () => {
    expect(order(item('c'), item('a'), item('b'))).toEqual(['c', 'a', 'b']);
  });

  it('puts each item after what it depends on, once', () => {
    expect(order(item('d', 'b', 'c'), item('c', 'a'), item('b', 'a'), item('a'))).toEqual(['a', 'b', 'c', 'd']);
  });

  it('counts an item listed twice once, and refuses two with one id', () => {
    const a = item('a');
    expect(order(a, a)).toEqual(['a']);
    expect(() => order(a, item('a'))).toThrow('two different steps have the id "a"');
  });

  it('names the members of a cycle and no others', () => {
    expect(() => order(item('x', 'a'), item('a', 'b'), item('b', 'a'))).toThrow('cycle: "a" → "b" → "a"');
    expect(() => order(item('a', 'a'))).toThrow(expect.objectContaining({ code: 'CYCLE' }));
  });

  it('names a missing id and suggests the nearest', () => {
    expect(() => order(item('shop', 'bsae'), item('base'))).toThrow(/"shop" depends on "bsae".*did you mean "base"/);
  });

  it('takes a very long chain', () => {
    const chain = Array.from({ length: 50_000 }, (_, at) => (at < 49_999 ? item(`${at}`, `${at + 1}`) : item(`${at}`)));
    expect(inDependencyOrder(chain, 'step', 'CYCLE')[0]?.id).toBe('49999');
  });
});
