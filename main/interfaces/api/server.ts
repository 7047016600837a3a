import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { createHandler } from './handler.ts';
import type { Workbench } from './workbench.ts';

export interface BrowserShell {
  /** With its token. */
  address: string;
  close(): Promise<void>;
}

/** Serves the workbench on the loopback address, to whoever has this launch's token. */
export async function serveInBrowser(workbench: Workbench, wantedPort = 0): Promise<BrowserShell> {
  const token = randomBytes(24).toString('hex');
  const handle = createHandler(workbench);
  const isToken = (given?: string | null): boolean =>
    Buffer.byteLength(given ?? '') === token.length && timingSafeEqual(Buffer.from(given ?? ''), Buffer.from(token));
  const refused = (reason: string, status = 403): Response => new Response(reason, { status });

  const guarded = async (request: Request): Promise<Response> => {
    const { headers } = request;
    // A page elsewhere can point a name of its own at this address, or post to it from its own origin.
    if (headers.get('host') !== host) return refused('This host name is not served.');
    if ((headers.get('origin') ?? `http://${host}`) !== `http://${host}`)
      return refused('Requests from other origins are not served.');
    const cookie = `ballast-${port}`;
    const inAddress = isToken(new URL(request.url).searchParams.get('token'));
    const inCookie = headers
      .get('cookie')
      ?.split(/; */)
      .some((pair) => pair.startsWith(`${cookie}=`) && isToken(pair.slice(cookie.length + 1)));
    if (!inAddress && !inCookie && !isToken(headers.get('authorization')?.replace(/^Bearer /, ''))) {
      return refused('Open the address that Ballast printed, with its token.', 401);
    }
    const response = await handle(request);
    if (inAddress) response.headers.append('set-cookie', `${cookie}=${token}; HttpOnly; SameSite=Strict; Path=/`);
    return response;
  };

  const server = serve({
    fetch: guarded,
    hostname: '127.0.0.1',
    port: wantedPort,
    overrideGlobalObjects: false,
  }) as Server;
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) =>
    refuse([], `Port ${wantedPort} cannot be used (${error.code}).`),
  );
  const { port } = server.address() as AddressInfo;
  const host = `127.0.0.1:${port}`;
  return {
    address: `http://${host}/?token=${token}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
