import { describe, expect, it } from 'vitest';
import { z as z3 } from 'zod/v3';
import { z } from 'zod/v4';
import { readContract } from '../../../src/schema/zod/contract.js';

describe.each([
  ['Zod 4', z as any, (input: any, output: any) => z.function({ input, output })],
  ['Zod 3', z3 as any, (args: any, returns: any) => z3.function(args, returns)],
])('a contract in %s', (_name, z, method) => {
  const [text, args] = [z.string(), z.tuple([z.number()])];

  it('tells data from methods, and unwraps a promised result', () => {
    const Service = z.object({ name: text, get: method(args, text), load: method(args, z.promise(text)).optional() });
    expect([...readContract(Service.readonly())!]).toEqual([
      ['name', { kind: 'data', schema: text }],
      ['get', { kind: 'method', args, result: text, isAsync: false }],
      ['load', { kind: 'method', args, result: text, isAsync: true }],
    ]);
  });

  it('is undefined for anything but an object schema', () => {
    expect([text, { type: 'object' }, null].map(readContract)).toEqual([undefined, undefined, undefined]);
  });
});
