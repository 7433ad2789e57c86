import { plainName } from '../../names/spelling.js';
import type { Entry } from './catalogue.js';
import { sureKeyNames } from './keys.js';
import { isOfAnEnvelope, placeList, placementAt, placeRecord, placeSoleItem } from './placements.js';
import type { Placement } from './resource.js';
import type { Shape, Shapes } from './shapes.js';

const DEEPEST_WRAPPER = 3;
const MOST_LAYERS = 60;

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
  const scoreOf = ({ shape }: Layer): number => Math.max(...sent.map((names) => sharedBy(shape, names, true)));
  const outer = first.body.at(first.named.record) ?? first.body;
  const isRecord = scoreOf({ path: [], shape: outer }) > 0;
  return new Set(namesIn(isRecord ? outer : best(layersOf(outer), scoreOf).shape));
}

/** Finds the object in a body that has the `known` fields. The guess stands unless another has over twice as many. */
export function placeByShape({ body, named }: Guess, known: ReadonlySet<string>): Placement {
  const guessed = body.at(named.record) ?? body;
  if (named.fields.length > named.record.length) return named;
  // An object under the name of one of the record's fields is that field, and not the record.
  const isWrapper = (step: string, at: number): boolean => step === named.record[at] || !known.has(plainName(step));
  const scoreOf = ({ shape }: Layer): number => sharedBy(shape, known, false);
  const rival = best(
    layersOf(body).filter(({ path }) => path.every(isWrapper)),
    scoreOf,
  );
  const isAlike = scoreOf(rival) * 2 >= Math.min(rival.shape.fields().size, known.size);
  return isAlike && scoreOf(rival) > 2 * sharedBy(guessed, known, false) ? placementAt(rival.path, rival.shape) : named;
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

function sharedBy(shape: Shape, names: ReadonlySet<string>, onlyScalars: boolean): number {
  return [...shape.fields()].filter(
    ([name, field]) => names.has(plainName(name)) && !isOfAnEnvelope(name) && (!onlyScalars || field.isScalar),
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
    for (const [name, field] of shape.fields()) {
      const mayWrap = !field.isScalar && !field.items() && !isOfAnEnvelope(name);
      if (mayWrap && layers.length < MOST_LAYERS) layers.push({ path: [...path, name], shape: field });
    }
  }
  return layers;
}
