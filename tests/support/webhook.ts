import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

/** A receiver on loopback, for the tests of one file. */
export function useWebhook(): { url: string; posts: any[] } {
  const hook = { url: "", posts: [] as any[] };
  const server = createServer(async (request, response) => {
    hook.posts.push(JSON.parse(await text(request)));
    response.end("ok");
  });
  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    hook.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/secret-path`;
  });
  afterAll(() => void server.close().closeAllConnections());
  return hook;
}
