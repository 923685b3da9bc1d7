import { causeOf, errorCode, InputError } from '../../support/errors.js';

/** `total` is 0 where the server does not tell. */
export type DownloadProgress = (received: number, total: number) => void;

/** Another try may go well. */
export class PassingError extends InputError {
  constructor(
    message: string,
    readonly retryAfterMs = 0,
  ) {
    super(message);
  }
}

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const PASSING_CODES =
  /^(ECONNRESET|EPIPE|ETIMEDOUT|EAI_AGAIN|UND_ERR_(SOCKET|\w+_TIMEOUT|RES_CONTENT_LENGTH_MISMATCH))$/;
const LONGEST_WAIT_SECONDS = 60;

/** The bytes as they are sent, through the proxy that HTTPS_PROXY, HTTP_PROXY and NO_PROXY name. */
export async function* body(url: string, onProgress: DownloadProgress): AsyncGenerator<Buffer> {
  const { EnvHttpProxyAgent, interceptors, request } = await import('undici');
  let agent;
  try {
    agent = new EnvHttpProxyAgent({ proxyTunnel: false });
    const {
      statusCode,
      headers,
      body: chunks,
    } = await request(url, {
      dispatcher: agent.compose(interceptors.redirect({ maxRedirections: 20 })),
      headers: { 'accept-encoding': 'identity', 'user-agent': 'slpbench' },
    });
    if (statusCode !== 200) {
      await chunks.dump();
      const message = `the server answered ${statusCode}`;
      const seconds = Math.min(Number(headers['retry-after']) || 0, LONGEST_WAIT_SECONDS);
      throw PASSING_STATUSES.includes(statusCode)
        ? new PassingError(message, 1000 * seconds)
        : new InputError(message);
    }
    let received = 0;
    for await (const chunk of chunks as AsyncIterable<Buffer>) {
      onProgress((received += chunk.length), Number(headers['content-length'] ?? 0));
      yield chunk;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (!agent) {
      throw new InputError('HTTP_PROXY or HTTPS_PROXY is no address, such as http://host:8080');
    }
    throw new (PASSING_CODES.test(errorCode(error) ?? '') ? PassingError : InputError)(
      causeOf(error),
    );
  } finally {
    await agent?.destroy();
  }
}
