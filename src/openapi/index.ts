import { entry } from '../errors/call-site.js';
import { openapi as openapiCall } from './openapi.js';

export const openapi = /* @__PURE__ */ entry(openapiCall);

export type { Backend, BackendOptions, BackendSnapshot, BackendState } from './backend/types.js';
export type { Finding, Leftover, OperationResult, TestOptions, TestReport } from './testing/types.js';
export type {
  Api,
  ApiOptions,
  BodyOptions,
  ContractIssue,
  MockCall,
  MockReply,
  Operation,
  Override,
  RequestCase,
  RequestOptions,
} from './types.js';
