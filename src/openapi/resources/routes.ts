import type { Endpoint } from '../document/endpoint.js';
import { readVariable, segmentsOf, splitTemplate } from '../document/path-template.js';

/** The step that stands for any path variable. */
export const VARIABLE = '{}';

/** An operation as REST would spell it, so that `POST /pets/{id}/delete.json` is a DELETE of `pets`, `{}`. */
export interface Route {
  readonly endpoint: Endpoint;
  readonly method: string;
  readonly steps: readonly string[];
  /** The names of the variables, by the index of their step. */
  readonly variables: ReadonlyMap<number, string>;
}

const FORMAT = /(\.(json|xml)|\.\{_?(format|ext|extension|mediaTypeExtension)\}|\(\.:format\))$/;
/** A verb in a path, the methods that it comes with, and the method that it stands for. */
const VERBS: readonly (readonly [RegExp, RegExp, string?])[] = [
  [/^(create|add|new)$/i, /POST/, 'POST'],
  [/^(list|all|get|show)$/i, /GET/, 'GET'],
  [/^(update|edit)$/i, /PUT|PATCH/],
  [/^(update|edit)$/i, /POST/, 'PATCH'],
  [/^(delete|remove|destroy)$/i, /POST|DELETE/, 'DELETE'],
];

export function routeOf(endpoint: Endpoint): Route {
  const segments = segmentsOf(splitTemplate(endpoint.path).pathname.replace(FORMAT, ''))
    .flatMap((segment) => segment.split(/(?<=.)(?=:\w+$)/))
    .filter(Boolean);
  const last = segments.findLastIndex((segment) => !segment.includes('{'));
  const verb = VERBS.find(
    ([word, method]) => last > 0 && word.test(segments[last] ?? '') && method.test(endpoint.method),
  );
  if (verb) segments.splice(last, 1);
  const variables = new Map<number, string>();
  const steps = segments.map((segment, at) => {
    const name = /^\{([^{}]+)\}$/.exec(segment)?.[1];
    if (name !== undefined) variables.set(at, readVariable(name).name);
    return segment.replace(/\{[^{}]+\}/g, VARIABLE);
  });
  return { endpoint, method: verb?.[2] ?? endpoint.method, steps, variables };
}

/** A text that is the same for paths that differ only in the names of their variables. */
export function outlineOf(steps: readonly string[], length = steps.length): string {
  return steps.slice(0, length).join('/');
}

/** The candidate whose steps begin most like `steps`, and among those the shortest. */
export function nearest<Candidate extends { readonly steps: readonly string[] }>(
  candidates: readonly Candidate[],
  steps: readonly string[],
): Candidate | undefined {
  const shared = (other: Candidate): number => [...other.steps, null].findIndex((step, at) => step !== steps[at]);
  return [...candidates].sort((one, other) => shared(other) - shared(one) || one.steps.length - other.steps.length)[0];
}
