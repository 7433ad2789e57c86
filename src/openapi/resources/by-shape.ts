import { plainName } from '../../names/spelling.js';
import type { Entry } from './catalogue.js';
import { sureKeyNames } from './keys.js';
import { isOfAnEnvelope, placeList, placementAt, placeRecord, placeSoleItem } from './placements.js';
import type { Placement } from './resource.js';
import type { Shape, Shapes } from './shapes.js';

const DEEPEST_WRAPPER = 3;
const MOST_LAYERS = 60;
const NEVER_A_WRAPPER = /^(errors?|warnings?|meta(data)?|links|pagination)$/;

/** An object in a body, with the way to it. */
interface Layer {
  readonly path: readonly string[];
  readonly shape: Shape;
}

/** A body, and the place that its record has if only the names of the wrappers are asked. */
interface Guess {
  readonly body: Shape;
  readonly named: Placement;
}

export function namesIn(shape: Shape | undefined): string[] {
  return [...(shape?.fields().keys() ?? [])].map(plainName);
}

export function namesWithAttributes(record: Shape | undefined): string[] {
  return [...namesIn(record), ...namesIn(record?.at(['attributes']))];
}

/**
 * The plain names of a record's fields. They are those of the answers that have the key. If none has it, they are those
 * of the object in the first answer that has the most in common with some object in the request.
 */
export function recordNames(resource: Entry, shapes: Shapes): ReadonlySet<string> {
  const answers = answersOf(resource, shapes);
  const keys = sureKeyNames(resource.name, resource.variable);
  const write = resource.create ?? resource.replace;
  const request = write && shapes.ofRequest(write);
  const shown = answers.map(({ body, named }) => namesIn(body.at(named.record)));
  const hasKey = ({ body, named }: Guess): boolean =>
    [...(body.at(named.record)?.fields() ?? [])].some(
      ([name, field]) => field.isScalar && keys.includes(plainName(name)),
    );
  const keyed = answers.filter(hasKey).map(({ body, named }) => namesIn(body.at(named.record)));
  const first = answers.find((_answer, at) => shown[at]?.length);
  if (keyed.length > 0 || !first || !request) return new Set(keyed.length > 0 ? keyed.flat() : shown.flat());
  const sent = layersOf(request).map(({ shape }) => new Set(namesIn(shape)));
  const scoreOf = (layer: Layer): number => Math.max(...sent.map((names) => sharedBy(layer, names, true)));
  const outer = first.body.at(first.named.record) ?? first.body;
  const isRecord = scoreOf({ path: [], shape: outer }) > 0;
  return new Set(namesIn(isRecord ? outer : best(layersOf(outer), scoreOf).shape));
}

/** Finds the object in a body that has the `known` fields. The guess stands unless another has over twice as many. */
export function placeByShape({ body, named }: Guess, known: ReadonlySet<string>): Placement {
  const guessed = { path: named.record, shape: body.at(named.record) ?? body };
  if (named.fields.length > named.record.length) return named;
  // An object under the name of one of the record's fields is that field, unless it holds the field itself.
  const isWrapper = (step: string, at: number, path: readonly string[]): boolean =>
    step === named.record[at] || !known.has(plainName(step)) || body.at([...path, step])?.isScalar === true;
  const scoreOf = (layer: Layer): number => sharedBy(layer, known, false);
  const rival = best(
    layersOf(body).filter(({ path }) => path.every(isWrapper)),
    scoreOf,
  );
  const isAlike = scoreOf(rival) * 2 >= Math.min(rival.shape.fields().size, known.size);
  // In `{ note: { note, title } }`, the outer `note` is only the wrapper, and so speaks for no guess.
  const isNamedLikeField = known.has(plainName(rival.path[guessed.path.length])) && scoreOf(rival) > 1;
  const scoreOfGuess = scoreOf(guessed) - (isNamedLikeField ? 1 : 0);
  return isAlike && scoreOf(rival) > 2 * scoreOfGuess ? placementAt(rival.path, rival.shape) : named;
}

/** The answers that show one record, and an item of the list. */
function answersOf({ name, read, list, create }: Entry, shapes: Shapes): Guess[] {
  return [read, list, create].flatMap((endpoint) => {
    if (!endpoint) return [];
    const whole = shapes.ofResponse(endpoint);
    const page = endpoint === list ? placeList(whole, name, true) : placeSoleItem(whole, name);
    const body = page ? whole.at(page.items)?.items() : endpoint === list ? undefined : whole;
    return body ? [{ body, named: placeRecord(body, name) }] : [];
  });
}

/** A `status` or a `message` at the top of a body may be the envelope's, so it counts only further in. */
function sharedBy({ path, shape }: Layer, names: ReadonlySet<string>, onlyScalars: boolean): number {
  const isOwn = (name: string): boolean => path.length > 0 || !isOfAnEnvelope(name);
  return [...shape.fields()].filter(
    ([name, field]) => names.has(plainName(name)) && isOwn(name) && (!onlyScalars || field.isScalar),
  ).length;
}

/** The outermost of those with the highest score. */
function best(layers: readonly Layer[], scoreOf: (layer: Layer) => number): Layer {
  return layers.reduce((one, other) => (scoreOf(other) > scoreOf(one) ? other : one));
}

function layersOf(body: Shape): Layer[] {
  const layers: Layer[] = [{ path: [], shape: body }];
  for (const { path, shape } of layers) {
    if (path.length === DEEPEST_WRAPPER) break;
    // A wrapper such as `message` or `account` is named like a part of an envelope, and then has nothing else beside it.
    const hasOwnField = [...shape.fields().keys()].some((name) => !isOfAnEnvelope(name));
    for (const [name, field] of shape.fields()) {
      const isBeside = hasOwnField ? isOfAnEnvelope(name) : NEVER_A_WRAPPER.test(plainName(name));
      const mayWrap = !field.isScalar && !field.items() && !isBeside;
      if (mayWrap && layers.length < MOST_LAYERS) layers.push({ path: [...path, name], shape: field });
    }
  }
  return layers;
}
