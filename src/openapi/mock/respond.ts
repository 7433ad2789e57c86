import { FakeError } from '../../errors/fake-error.js';
import { getField, isPlainObject, type Fields } from '../../values/records.js';
import type { Contract } from '../contract.js';
import type { Content, Endpoint, Message } from '../document/endpoint.js';
import { fieldsOf } from '../document/fields.js';
import { allowsBody, isLeftOpen, omitsSuccess, responseFor, usualStatus } from '../document/statuses.js';
import { envelopeOf } from '../envelope.js';
import { partHeadersOf } from '../requests/part-headers.js';
import { writeHeaders } from '../requests/write-request.js';
import { mergeAt } from '../assign-at.js';
import type { MockCall, MockReply } from '../types.js';
import { writeBody, type Body } from '../wire/bodies.js';
import { setBytesAside } from '../wire/bytes.js';
import { Unsendable } from '../wire/escaping.js';
import { setHeader } from '../wire/headers.js';
import { answeringType, negotiate } from '../wire/media-types.js';
import { buildEchoing, echoesOf } from './echo.js';

const UNDOCUMENTED: Message = { parameters: [], contents: [], requiresBody: false };

/** Builds the mock's response, generating whatever the override's `reply` does not specify. */
export function respond(
  contract: Contract,
  endpoint: Endpoint,
  call: MockCall,
  reply: MockReply,
  seed: string,
): Response {
  const { status = omitsSuccess(endpoint) ? 200 : usualStatus(endpoint) } = reply;
  const documented = [...endpoint.responses.keys()];
  if (documented.length > 0 && documented.every((key) => key.startsWith('1'))) {
    const problem = `${endpoint.route} answers only ${documented.join(', ')}, which a Fetch response cannot`;
    throw new FakeError('UNSATISFIABLE', `${problem}; override it with a Response`);
  }
  const message = isLeftOpen(endpoint, status) ? UNDOCUMENTED : responseFor(endpoint, status);
  const accept = call.request.headers.get('accept');
  const content = allowsBody(status) ? negotiate(message.contents, accept) : undefined;
  if (!content && reply.body !== undefined) {
    const problem = `the response ${status} of ${endpoint.route} has no body; to send one anyway, give a Response`;
    throw new FakeError('INVALID_OPTION', problem);
  }

  function bodyFor(holder: Content): Body {
    const node = contract.responses.treeOf(holder);
    const { value, restore } = setBytesAside(reply.body, node);
    return writeBody(
      holder,
      restore(valueFor(holder, value)),
      node,
      answeringType(holder, accept),
      partHeadersOf(contract),
    );
  }

  function valueFor(holder: Content, given: unknown): unknown {
    const builder = contract.builderFor(contract.responses, holder, { seed });
    if (given !== undefined && !isPlainObject(given)) return mergeAt(builder, [], given).buildInput();
    const isEchoed = status < 300 && holder.schema !== undefined;
    const echoes = isEchoed ? echoesOf(endpoint, call, contract.responses.treeOf(holder)) : [];
    return buildEchoing(builder, echoes, (echoing) => (given ? mergeAt(echoing, [], given) : echoing));
  }

  try {
    const headers = writeHeaders(message, generatedHeaders(contract, message, seed));
    const body = content && bodyFor(content);
    if (body) setHeader(headers, 'content-type', body.type);
    for (const [name, text] of writeHeaders(message, fieldsOf(reply.headers))) headers.set(name, text);
    return new Response(body?.bytes ?? body?.text ?? null, { status, headers });
  } catch (error) {
    if (!(error instanceof Unsendable)) throw error;
    const problem = `the response ${status} of ${endpoint.route} cannot be sent: ${error.message}; override it`;
    throw new FakeError('UNSATISFIABLE', problem);
  }
}

function generatedHeaders({ fake, responses }: Contract, message: Message, seed: string): Fields {
  if (message.parameters.length === 0) return {};
  const schema = envelopeOf(message, undefined, responses);
  // Headers are generated in English, since HTTP headers cannot carry most other scripts.
  return fieldsOf(getField(fake(schema, { seed, locale: [], nestedObjects: true }).buildInput(), 'headers'));
}
