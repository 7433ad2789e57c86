export { openapi } from './openapi.js';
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
