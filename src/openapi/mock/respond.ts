import { FakeError } from '../../errors/fake-error.js';
import { getField, isPlainObject, type Fields } from '../../values/records.js';
import type { Contract } from '../contract.js';
import type { Content, Endpoint, Message } from '../document/endpoint.js';
import { fieldsOf } from '../document/fields.js';
import { allowsBody, isLeftOpen, omitsSuccess, responseFor, usualStatus } from '../document/statuses.js';
import { envelopeOf } from '../envelope.js';
import { writeHeaders } from '../requests/write-request.js';
import { mergeAt } from '../assign-at.js';
import type { MockCall, MockReply } from '../types.js';
import { writeBody } from '../wire/bodies.js';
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

  function valueFor(holder: Content): unknown {
    const builder = contract.builderFor(contract.responses, holder, { seed });
    if (reply.body !== undefined && !isPlainObject(reply.body)) return mergeAt(builder, [], reply.body).buildInput();
    const isEchoed = status < 300 && holder.schema !== undefined;
    const echoes = isEchoed ? echoesOf(endpoint, call, contract.responses.treeOf(holder)) : [];
    return buildEchoing(builder, echoes, (echoing) => (reply.body ? mergeAt(echoing, [], reply.body) : echoing));
  }

  function typeFor(holder: Content): string {
    if (holder.mediaType !== '*/*') return answeringType(holder, accept);
    const { type, format } = contract.document.references.resolve(holder.schema);
    // A file is not sent as a JSON string, though `*/*` otherwise stands for JSON.
    return type === 'file' || format === 'binary' ? 'application/octet-stream' : answeringType(holder, accept);
  }

  try {
    const headers = writeHeaders(message, generatedHeaders(contract, message, seed));
    const body = content && writeBody(content, valueFor(content), contract.responses.treeOf(content), typeFor(content));
    if (body) setHeader(headers, 'content-type', body.type);
    for (const [name, text] of writeHeaders(message, fieldsOf(reply.headers))) headers.set(name, text);
    return new Response(body?.text ?? null, { status, headers });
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
