// Google Cloud on loopback, as far as an extraction calls it: Cloud Storage's JSON API, a token and a secret.
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";

type Reply = [status: number, body?: object, headers?: Record<string, string>];

export async function startGoogle(secret: string) {
  const objects = new Map<string, Buffer>();
  const uploads: { name: string; bytes: Buffer }[] = [];
  const described = (name: string) => ({
    bucket: "tables",
    name,
    generation: "1",
    size: `${objects.get(name)!.length}`,
  });

  function answer({ method, url, headers }: IncomingMessage, body: Buffer): Reply {
    const { pathname, searchParams } = new URL(url!, endpoint);
    if (pathname === "/token") return [200, { access_token: "dummy", expires_in: 3600 }];
    if (pathname.endsWith(":access"))
      return headers.authorization === "Bearer dummy" ? [200, { payload: { data: btoa(secret) } }] : [401];
    if (pathname === "/upload/storage/v1/b/tables/o") {
      uploads.push({ name: searchParams.get("name") ?? JSON.parse(String(body)).name, bytes: Buffer.alloc(0) });
      return [200, {}, { location: `${endpoint}/resume?upload_id=${uploads.length - 1}` }];
    }
    if (pathname === "/resume") {
      const upload = uploads[Number(searchParams.get("upload_id"))]!;
      upload.bytes = Buffer.concat([upload.bytes, body]);
      if (headers["content-range"]?.endsWith("/*")) return [308, {}, { range: `bytes=0-${upload.bytes.length - 1}` }];
      objects.set(upload.name, upload.bytes);
      return [200, described(upload.name)];
    }
    const name = decodeURIComponent(pathname.split("/b/tables/o/")[1] ?? "");
    const bytes = objects.get(name);
    if (!bytes) return [404, { error: { code: 404, message: `No ${url}` } }];
    if (method === "DELETE") return [objects.delete(name) ? 204 : 404];
    if (searchParams.get("alt") !== "media") return [200, described(name)];
    const [, from = 0, to = Infinity] = /(\d+)-(\d+)?/.exec(headers.range ?? "") ?? [];
    const part = bytes.subarray(Number(from), Number(to) + 1);
    return part.length > 0 ? [headers.range ? 206 : 200, part, { "x-goog-generation": "1" }] : [416];
  }

  const server = createServer(async (request, response) => {
    const sent = await buffer(request);
    const [status, body = {}, headers] = answer(
      request,
      request.headers["content-encoding"] === "gzip" ? gunzipSync(sent) : sent,
    );
    response.writeHead(status, { "content-type": "application/json", ...headers });
    response.end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const endpoint: string = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { endpoint, objects, stop: () => server.close().closeAllConnections() };
}
