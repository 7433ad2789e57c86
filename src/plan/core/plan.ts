import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { SeededFaker } from '../../generators/seeded-faker.js';
import type { GenerateText } from '../../generators/string.js';
import { compileText } from '../../generators/text.js';
import { keysOf, membersAt, transforms } from '../../schema/algebra/navigate.js';
import type { Node, StringRules } from '../../schema/tree/tree.js';
import type { LoadedSchema } from '../../schema/validator.js';
import { BoundedCache, memoize } from '../../values/memoize.js';
import { formatPath, type Path, type Segment } from '../../values/path.js';
import type { Tools } from '../options/rule.js';
import type { Settings } from '../options/settings.js';
import type { SchemaPaths } from '../steps/step.js';
import { Site, type Compiler } from './site.js';

/** The schemas at a path that a step has named, and the longer such paths by their next segment. */
interface KnownPath {
  readonly nodes: readonly Node[];
  below?: BoundedCache<Segment, KnownPath>;
}

const SEGMENTS_KEPT = 200;

const fakerFor = memoize(({ locales, now }: Settings) => new SeededFaker(locales, now));

/**
 * How to generate one schema under one set of options. This is the main file of `core`, which holds the types that
 * every generator receives:
 *
 * - A `Plan` is built once and shared by all chains, seeds and items. It owns a lazily built tree of sites.
 * - A `Site` is a place in the data with its schema. It compiles to a `Maker`, the function that makes its values.
 * - A `Run` is one attempt at one item. Its `Budget` bounds size and search, its `Findings` tell validation what was
 *   left out, and its optional `Trace` records where each value came from.
 * - A `Scope` is a position within the run's item: the owning object and the indexes that lead there.
 *
 * A maker that cannot succeed throws a `DeadEnd`. A caller with another option catches it through `Budget.recover`.
 */
export class Plan implements SchemaPaths {
  readonly root: Site;
  /**
   * Shared by all plans with the same settings. Its source points at the value being made, and is the only item state
   * that a plan holds. Code that generates in the middle of another value must use `faker.aside`.
   */
  readonly faker: SeededFaker;
  readonly tools: Tools;
  readonly hasFinishingRules: boolean;
  readonly stringFor = memoize((rules: StringRules): GenerateText => compileText(rules, this.settings.now));
  #paths: KnownPath | undefined;

  constructor(
    readonly schema: LoadedSchema,
    readonly settings: Settings,
    readonly compiler: Compiler,
  ) {
    this.root = Site.root(this);
    this.faker = fakerFor(settings);
    this.tools = { settings, faker: (random) => this.faker.drawingFrom(random) };
    this.hasFinishingRules = settings.rules.some(({ effect }) => effect.kind === 'finish');
  }

  /** Every schema that the path can have. Throws where it has none. */
  nodesAt(path: Path): readonly Node[] {
    let known = (this.#paths ??= { nodes: [this.schema.tree] });
    for (let depth = 0; depth < path.length; depth++) {
      const { nodes } = known;
      known = (known.below ??= new BoundedCache(SEGMENTS_KEPT)).get(path[depth] as Segment, (segment) => {
        const members = membersOf(nodes, segment);
        // A `map` rule may add a schema that has the field.
        const found = members.length > 0 ? members : membersOf(this.#mappedTrees(), segment);
        if (found.length === 0) throw unknownPath(path, depth, nodes);
        return { nodes: found };
      });
    }
    return known.nodes;
  }

  /** Whether a transform at or above `path` may make the output there differ from the input. */
  transformsAt(path: Path): boolean {
    let nodes = [this.schema.tree];
    for (const segment of path) {
      if (nodes.some(transforms)) return true;
      nodes = membersOf(nodes, segment);
    }
    return nodes.some(transforms);
  }

  #mappedTrees(): Node[] {
    return this.settings.rules.flatMap(({ effect }) => (effect.kind === 'map' ? [effect.tree(this.settings)] : []));
  }
}

function membersOf(owners: readonly Node[], segment: Segment): Node[] {
  return [...new Set(owners.flatMap((node) => membersAt(node, segment)))];
}

function unknownPath(path: Path, depth: number, owners: readonly Node[]): FakeError {
  const name = formatPath(path.slice(depth, depth + 1));
  const owner = depth === 0 ? 'the schema' : `"${formatPath(path.slice(0, depth))}"`;
  const keys = [...new Set(owners.flatMap(keysOf))];
  if (keys.includes(name)) return new FakeError('UNKNOWN_PATH', `${owner} forbids "${name}"; leave it out`, { path });
  const isList = owners.some((node) => membersAt(node, '0').length > 0);
  const remedy =
    keys.length > 0
      ? suggest(name, keys)
      : isList
        ? 'it is an array, so name an index or "*" first'
        : 'assign it as a whole';
  const note = owners.some(transforms)
    ? ' (it has a transform, so it takes its input, or its output as raw(value))'
    : '';
  return new FakeError('UNKNOWN_PATH', `${owner} has no field "${name}"${note}; ${remedy}`, { path });
}
