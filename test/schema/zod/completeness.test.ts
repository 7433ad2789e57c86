import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ZodFirstPartyTypeKind } from 'zod/v3';
import { core, z } from 'zod/v4';
import * as v3 from '../../../src/schema/zod/v3/define.js';
import { NUMBER_CHECK_READERS, STRING_CHECK_READERS } from '../../../src/schema/zod/v3/read-checks.js';
import * as v4 from '../../../src/schema/zod/v4/define.js';
import { CHECK_READERS, NUMBER_FORMATS } from '../../../src/schema/zod/v4/read-checks.js';

const ROOT = dirname(createRequire(import.meta.url).resolve('zod/package.json'));

/** The string literals that Zod's type declarations give to a field. */
function declared(file: string, field: string): string[] {
  const text = readFileSync(join(ROOT, file), 'utf8');
  const lists = text.match(new RegExp(`\\b${field}:? (= )?"\\w+"( \\| "\\w+")*;`, 'g')) ?? [];
  const names = [...new Set(lists.flatMap((list) => [...list.matchAll(/"(\w+)"/g)].map(([, name]) => name!)))];
  expect(names.length).toBeGreaterThan(10);
  return names;
}

const unread = (names: string[], readers: object) => names.filter((name) => !(name in readers));

describe('all that the installed Zod has is read', () => {
  it('types', () => {
    expect(unread(declared('v4/core/schemas.d.ts', 'type'), v4.typeReaders())).toEqual([]);
    expect(unread(Object.values(ZodFirstPartyTypeKind), v3.typeReaders())).toEqual([]);
  });

  it('checks', () => {
    expect(unread(declared('v4/core/checks.d.ts', 'check'), CHECK_READERS)).toEqual([]);
    expect(unread(declared('v3/types.d.ts', 'kind'), { ...NUMBER_CHECK_READERS, ...STRING_CHECK_READERS })).toEqual([]);
  });

  it('number formats', () => {
    const ranges = Object.entries({ ...core.util.NUMBER_FORMAT_RANGES, ...core.util.BIGINT_FORMAT_RANGES });
    expect(NUMBER_FORMATS).toEqual({ ...Object.fromEntries(ranges), float64: [-Infinity, Infinity] });
  });

  it('string formats', () => {
    const factories = Object.entries({ ...z, ...z.iso }).filter(
      ([name]) => /^[a-z]/.test(name) && !name.endsWith('Async'),
    );
    const formats = factories.flatMap(([name, factory]): [string, object][] => {
      try {
        const schema = (factory as any)(...(name === 'hash' ? ['sha256'] : []));
        return schema instanceof core.$ZodStringFormat && schema._zod.def.format ? [[name, schema]] : [];
      } catch {
        return [];
      }
    });
    const isNamed = (schema: object) =>
      v4.define(schema).checks.some((check) => check.kind === 'text' && check.rules.formats);
    expect(formats.length).toBeGreaterThan(30);
    expect(formats.filter(([, schema]) => !isNamed(schema)).map(([name]) => name)).toEqual([]);
  });
});
