import { FakeError } from '../../errors/fake-error.js';
import { keyOf } from '../../generators/random.js';
import { contentKey } from '../../values/equality.js';
import type { Fields } from '../../values/records.js';
import type { Contract } from '../contract.js';
import type { Content, Endpoint, Message } from '../document/endpoint.js';
import { fieldsOf } from '../document/fields.js';
import { allowsBody, isLeftOpen, omitsSuccess, onlySwitches, responseFor, usualStatus } from '../document/statuses.js';
import { partHeadersOf } from '../requests/part-headers.js';
import { writeHeaders } from '../requests/write-request.js';
import { resourcesOf } from '../resources/resources.js';
import { ADDRESS_HEADER } from '../served.js';
import type { MockCall, MockReply } from '../types.js';
import { writeBody, type Body } from '../wire/bodies.js';
import { isBytes, setBytesAside } from '../wire/bytes.js';
import { Unsendable } from '../wire/escaping.js';
import { overlayHeaders, setHeader } from '../wire/headers.js';
import { answeringType, concreteType, negotiate } from '../wire/media-types.js';
import { addressedTo, withPlaceholders } from './addresses.js';
import { recordSeed } from './detail.js';
import { draft } from './draft.js';
import { exampleFor, isWrittenBody, namedExample } from './examples.js';
import { csvBody, fileBody } from './file-body.js';
import { headersFor } from './headers.js';
import { listing } from './listing.js';
import { isResponse } from './overrides.js';
import type { Preference } from './prefer.js';

const UNDOCUMENTED: Message = { parameters: [], contents: [], requiresBody: false };

/** Builds the mock's response, generating whatever the override's `reply` does not specify.
 * An outline has no page of rows, for a caller that brings its own. */
export function respond(
  contract: Contract,
  endpoint: Endpoint,
  call: MockCall,
  reply: MockReply,
  apiSeed: string,
  { example: name, isDynamic, isOutline }: Preference & { readonly isOutline?: boolean } = {},
): Response {
  // The seed comes from the request, so the same request gets the same answer whatever came before it.
  const seed =
    resourcesOf(contract.document).useOf(endpoint)?.role === 'read'
      ? recordSeed(apiSeed, endpoint, call.path)
      : `${apiSeed}/${endpoint.route}/${keyOf(contentKey([call.path, call.query, call.body]))}`;
  const { status = omitsSuccess(endpoint) ? 200 : usualStatus(endpoint) } = reply;
  if (reply.status === undefined && onlySwitches(endpoint)) {
    const interim = [...endpoint.responses.keys()].filter((key) => key.startsWith('1')).join(', ');
    const problem = `${endpoint.route} answers only ${interim} to a valid request, which a Fetch response cannot`;
    throw new FakeError('UNSATISFIABLE', `${problem}; override it with a Response`);
  }
  const message = isLeftOpen(endpoint, status) ? UNDOCUMENTED : responseFor(endpoint, status);
  const accept = call.request.headers.get('accept');
  const content = allowsBody(status) ? negotiate(message.contents, accept) : undefined;
  if (!content && reply.body !== undefined) {
    const problem = `the response ${status} of ${endpoint.route} has no body; to send one anyway, give a Response`;
    throw new FakeError('INVALID_OPTION', problem);
  }

  const example =
    name === undefined
      ? undefined
      : namedExample(contract, content, name, `the response ${status} of ${endpoint.route}`);
  if (isResponse(example)) return example;

  function answerWith(content: Content): { body: Body; headers?: Fields } {
    const node = contract.responses.treeOf(content);
    const type = answeringType(content, accept);
    const write = (value: unknown): Body =>
      (isBytes(value) ? undefined : csvBody(type, value)) ??
      writeBody(content, value, node, type, partHeadersOf(contract));
    const writeGenerated = (value: unknown): Body => {
      if (!call.request.headers.has(ADDRESS_HEADER)) return write(value);
      const given = [call.query, call.body, reply.body, exampleFor(contract, content, examples)];
      const subject = resourcesOf(contract.document).subjectOf(endpoint)?.name;
      const drawn = withPlaceholders(contract, value, node, subject, given);
      return write(addressedTo(call.request, drawn, node));
    };
    const writeExample = (value: unknown): Body =>
      isWrittenBody(contract, content, value) ? { type: concreteType(type), text: value } : write(value);
    if (example && 'value' in example) return { body: writeExample(example.value) };
    const examples = isDynamic === undefined ? undefined : !isDynamic;
    const occasion = { contract, endpoint, call, status, content, apiSeed, examples };
    if (reply.body === undefined) {
      const file = fileBody(contract, concreteType(type), node, seed);
      const first = exampleFor(contract, content, examples);
      // An example can stand for a file of text, but not for one of bytes.
      const isExample = first !== undefined && (!file || /csv|svg/.test(type));
      if (file && !isExample) return { body: file };
      if (isExample && (isDynamic === false || isWrittenBody(contract, content, first)))
        return { body: writeExample(first) };
      const page = status < 300 && !isExample && !isOutline ? listing(occasion) : undefined;
      if (page) return { body: writeGenerated(page.body), headers: page.headers };
    }
    const { value, restore } = setBytesAside(reply.body, node);
    return { body: writeGenerated(restore(draft(occasion, seed, value))) };
  }

  try {
    const { body, headers: paging } = content ? answerWith(content) : {};
    const own = Object.entries({ ...headersFor(contract, message, body, seed), ...paging });
    const headers = writeHeaders(message, Object.fromEntries(own.filter(([, value]) => value !== undefined)));
    if (body) setHeader(headers, 'content-type', body.type);
    overlayHeaders(headers, writeHeaders(message, fieldsOf(reply.headers)));
    return new Response(body?.bytes ?? body?.text ?? null, { status, headers });
  } catch (error) {
    if (!(error instanceof Unsendable)) throw error;
    const problem = `the response ${status} of ${endpoint.route} cannot be sent: ${error.message}; override it`;
    throw new FakeError('UNSATISFIABLE', problem);
  }
}
