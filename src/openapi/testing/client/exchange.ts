/** A request as it was sent. Unlike a `Request`, it can be read any number of times. */
export interface SentRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Headers;
  readonly body: Uint8Array<ArrayBuffer> | undefined;
}

/** Why a request has no response. */
export interface NoResponse {
  /**
   * `timeout`, `network` and `tooLarge` concern this request. The rest do not show a fault in it: `dead` means that
   * the server was gone before it, `aborted` that the run was stopped, and `outside` that its URL left the base URL.
   */
  readonly kind: 'timeout' | 'network' | 'tooLarge' | 'dead' | 'aborted' | 'outside';
  readonly message: string;
  /** Present where the status arrived and the body did not. */
  readonly status?: number;
}

/** The response is buffered, so a clone of it can be read without waiting for the server. */
export type Outcome =
  | { readonly response: Response; readonly failure?: undefined }
  | { readonly response?: undefined; readonly failure: NoResponse };

export type Exchange = Outcome & { readonly request: SentRequest };

export async function snapshotOf(request: Request): Promise<SentRequest> {
  const body = request.body === null ? undefined : new Uint8Array(await request.clone().arrayBuffer());
  return { method: request.method, url: request.url, headers: new Headers(request.headers), body };
}

export function requestOf({ method, url, headers, body }: SentRequest, signal?: AbortSignal): Request {
  return new Request(url, { method, headers, body, signal, redirect: 'manual' });
}
