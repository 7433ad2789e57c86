import type { Builder } from '../../fluent/types/builder.js';
import { fits } from '../../schema/check/violation.js';
import { isPlainObject, valueAt } from '../../values/records.js';
import { mergeAt } from '../assign-at.js';
import type { Contract } from '../contract.js';
import type { Content, Endpoint } from '../document/endpoint.js';
import { resourcesOf } from '../resources/resources.js';
import type { MockCall } from '../types.js';
import { amend } from './amend.js';
import { buildEchoing, echoesOf } from './echo.js';
import { exampleFor } from './examples.js';
import { withOutcome } from './outcome-rules.js';
import { isAboutErrors, outcomeOf } from './outcome.js';

/** A request, and the documented body that was chosen to answer it. */
export interface Occasion {
  readonly contract: Contract;
  readonly endpoint: Endpoint;
  readonly call: MockCall;
  readonly status: number;
  readonly content: Content;
  /** The seed that all requests share. */
  readonly apiSeed: string;
  /** Takes the place of the option `examples`. */
  readonly examples: boolean | undefined;
}

/** Generates a body that echoes the request and agrees with its status. What an override has `given` wins. */
export function draft(occasion: Occasion, seed: string, given?: unknown): unknown {
  const { contract, endpoint, call, status, content, examples } = occasion;
  const options = examples === undefined || content.schema === undefined ? { seed } : { seed, examples };
  const root = contract.responses.treeOf(content);
  const settings = withOutcome(options, root, status);
  const whole = (): Builder => contract.builderFor(contract.responses, content, settings);
  if (given !== undefined && !isPlainObject(given)) return mergeAt(whole(), [], given).buildInput();
  const resources = resourcesOf(contract.document);
  const places = (): (readonly string[])[] => [
    resources.recordInResponse(endpoint, status).record,
    resources.listIn(endpoint, status)?.items ?? [],
  ];
  const echoes = status < 300 && content.schema !== undefined ? echoesOf(endpoint, call, root, places) : [];
  const build = (builder: Builder): unknown =>
    buildEchoing(builder, echoes, (echoing) => (given ? mergeAt(echoing, [], given) : echoing));
  // What an override, a request or an example gives may be an expanded record.
  const isFree = !given && call.body === undefined && !(examples ?? contract.defaults.examples);
  const body = isFree ? contract.briefly(content, settings, build) : build(whole());
  const errors = outcomeOf(root, status)
    .filter(isAboutErrors)
    .filter(
      ({ path }) =>
        valueAt(body, path) !== undefined && (valueAt(given, path) ?? valueAt(call.body, path)) === undefined,
    );
  if (errors.length === 0 || exampleFor(contract, content, examples) !== undefined) return body;
  return amend(body, errors, (one) => fits(root, one));
}
