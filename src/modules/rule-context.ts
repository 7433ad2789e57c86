import { FakeError } from '../errors/fake-error.js';
import type { Loan } from '../errors/loan.js';
import type { Random } from '../generators/random.js';
import type { Field, Surroundings, Tools } from '../plan/options/rule.js';
import { formatPath } from '../values/path.js';
import { keywordOf } from './matcher.js';
import type { RuleContext } from './rules.js';

/** Makes what a rule's callback is given. Faker and `self` cost nothing unless they are read. */
export function compileContext(
  field: Field,
  tools: Tools,
  keywordName: string | undefined,
): (random: Random, around: Surroundings, loan: Loan) => RuleContext {
  const path = formatPath(field.path);
  const keyword = keywordName === undefined ? undefined : keywordOf(field, keywordName);
  return (random, around, loan) => ({
    sequence: around.sequence,
    position: around.position,
    path,
    keyword,
    get faker() {
      return tools.faker(random);
    },
    get self() {
      return lazyOwner(field, around, loan);
    },
  });
}

function lazyOwner(field: Field, around: Surroundings, loan: Loan): RuleContext['self'] {
  const declared = field.owner?.shape.object?.properties;
  const read = (key: string | symbol): unknown => {
    if (typeof key === 'symbol' || !field.owner) return undefined;
    if (around.isUnderway(key)) {
      const cycle = key === field.name ? `"${key}" reads itself` : `"${field.name}" and "${key}" read each other`;
      throw new FakeError('CYCLE', `${cycle} through self; compute one from something else`, { path: field.path });
    }
    return loan.lend(around.sibling(key));
  };
  const has = (key: string | symbol): boolean => key !== field.name && read(key) !== undefined;
  return new Proxy(
    {},
    {
      get: (_, key) => read(key),
      has: (_, key) => has(key),
      ownKeys: () => [...(declared?.keys() ?? [])].filter(has),
      getOwnPropertyDescriptor: (_, key) =>
        has(key) ? { value: read(key), enumerable: true, configurable: true } : undefined,
    },
  );
}
