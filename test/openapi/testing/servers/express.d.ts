/** The little of Express that the test server uses. */
declare module 'express' {
  import type { IncomingMessage, ServerResponse } from 'node:http';

  export interface Request extends IncomingMessage {
    params: Record<string, string>;
    query: Record<string, unknown>;
    body: unknown;
    path: string;
    is(type: string): string | false | null;
  }
  export interface Response extends ServerResponse {
    status(code: number): this;
    type(type: string): this;
    location(url: string): this;
    json(body: unknown): this;
  }
  type Handler = (request: Request, response: Response, next: () => void) => unknown;
  type ErrorHandler = (error: Error, request: Request, response: Response, next: (error: Error) => void) => unknown;
  interface Router extends Record<
    'get' | 'post' | 'put' | 'patch' | 'delete',
    (path: string, handler: Handler) => void
  > {
    (request: IncomingMessage, response: ServerResponse): void;
    use(handler: Handler | ErrorHandler): void;
    use(path: string, router: Router): void;
  }
  const express: { (): Router; Router(): Router; json(options?: { type?: string }): Handler };
  export default express;
}
