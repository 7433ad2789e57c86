import { DeadEnd } from '../../errors/dead-end.js';
import { WORDS } from '../../generators/words.js';
import { describeSize } from '../../schema/tree/describe.js';
import { ANY, ANY_ARRAY, ANY_SIZE } from '../../schema/tree/nodes.js';
import { Type, type Node, type Range, type Shape } from '../../schema/tree/tree.js';
import { clone } from '../../values/clone.js';
import { promiseOf } from '../../values/equality.js';
import { EACH } from '../../values/path.js';
import type { Maker, Site } from '../core/site.js';
import { compileArray } from './array.js';

const LARGEST_FILE = 64 * 2 ** 20;

/** Compiles a set, map, file, promise or function. Returns undefined for any other type. */
export function compileBuiltIn(site: Site): Maker | undefined {
  const { types, set, map, file, promise, function: signature } = site.resolved.shape;
  switch (types) {
    case Type.set: {
      const elements = distinctElements(site, set?.element ?? ANY, set?.size);
      return (random, scope, editTree) => new Set(elements(random, scope, editTree) as unknown[]);
    }
    case Type.map:
      return compileMap(site, map);
    case Type.file:
      return compileFile(file, site.plan.settings.now);
    case Type.promise: {
      const value = site.child('then', promise?.value ?? ANY);
      return (random, scope) => promiseOf(value.make(random, scope, undefined));
    }
    case Type.function: {
      const result = site.child('result', signature?.result ?? ANY);
      // A returned promise skips its own validation, which would need an async build. The value inside it is still
      // checked.
      const promised = result.resolved.shape.types === Type.promise ? compileBuiltIn(result) : undefined;
      return (random, scope) => {
        const value = promised ? promised(random, scope, undefined) : result.make(random, scope, undefined);
        return () => clone(value);
      };
    }
    default:
      return undefined;
  }
}

function distinctElements(site: Site, rest: Node, length: Range = ANY_SIZE): Maker {
  return compileArray(site, { ...ANY_ARRAY, length, rest, unique: true });
}

function compileMap(site: Site, rules: Shape['map']): Maker {
  const makeKeys = distinctElements(site, rules?.key ?? ANY, rules?.size);
  const values = site.child(EACH, rules?.value ?? ANY);
  const capacity = Math.max(rules?.size.min ?? 0, site.plan.settings.arrayLength.max, 1);
  return (random, scope, editTree) => {
    const keys = makeKeys(random.at(-1), scope, editTree?.child('keys')) as unknown[];
    const below = editTree?.child('values');
    if (values.isMinimal) keys.length = rules?.size.min ?? 0;
    return new Map(
      keys.map((key, at) => [
        key,
        values.make(random.at(at), scope.atElement(at, at, capacity), below?.child(String(at))),
      ]),
    );
  };
}

function compileFile(rules: Shape['file'], now: number): Maker {
  const { min, max } = rules?.size ?? ANY_SIZE;
  const mimeTypes = rules?.mimeTypes ?? ['text/plain'];
  if (min > LARGEST_FILE)
    throw new DeadEnd('LIMIT_EXCEEDED', `a file may have at most ${LARGEST_FILE} bytes; assign it`);
  if (min > max || mimeTypes.length === 0) {
    throw new DeadEnd(
      'UNSATISFIABLE',
      `no file has an allowed type and ${describeSize({ min, max }, 'bytes')}; correct the schema`,
    );
  }
  return (random) => {
    const type = random.pick(mimeTypes);
    const word = random.pick(WORDS);
    const size = Math.min(max, min + random.between(16, 512));
    const extension = type === 'text/plain' ? 'txt' : (/\w+$/.exec(type)?.[0] ?? 'bin');
    return new File([''.padEnd(size, `${word} `)], `${word}.${extension}`, { type, lastModified: now });
  };
}
