// The one endpoint that every client is given. It records each call, holds it against the caller's synthesized
// policy, and passes it to moto or to a stand-in.
import { once } from "node:events";
import { createServer, type IncomingMessage, request as send, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { type Access, allows } from "./policy";
import { accessFor, type Call, type Facts, readCall, REGION } from "./requests";

/** The person who ran `make apply`. Every other access key is the name of a role. */
export const DEPLOYER = "deployer";

/** Answers a JSON call, or gives undefined to leave it to moto. An error's name is its AWS code. */
export type StandIn = (call: Call) => Promise<object | undefined> | object | undefined;

/** Fails a call before it takes effect, or loses its reply after. */
export type Fault = (call: Call) => "throttle" | "error" | "lose reply" | undefined;

export function awsError(name: string, message: string): Error {
  return Object.assign(new Error(message), { name });
}

export class Gateway {
  readonly calls: Call[] = [];
  readonly denied: string[] = [];
  readonly standIns: StandIn[] = [];
  fault: Fault = () => undefined;
  private readonly server = createServer((request, response) => void this.serve(request, response));

  constructor(
    private readonly moto: string,
    private readonly policies: Map<string, any[]>,
    private readonly facts: Facts,
  ) {}

  get endpoint(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async start(): Promise<void> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  /** Throws, and keeps a note, unless the role may do all of it. */
  require(role: string, accesses: Access[]): void {
    const refused =
      role === DEPLOYER ? undefined : accesses.find((access) => !allows(this.policies.get(role) ?? [], access));
    if (!refused) return;
    this.denied.push(
      `${role} may not ${refused.action} on ${refused.resource} ${JSON.stringify(refused.context ?? {})}`,
    );
    throw awsError("AccessDenied", this.denied.at(-1)!);
  }

  authorise(call: Call): void {
    this.calls.push(call);
    this.require(call.accessKey, accessFor(call, this.facts));
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const call = readCall(request, body);
    const fault = this.fault(call);
    try {
      this.authorise(call);
      const region = /Credential=[^/]+\/[^/]+\/([^/]+)\//.exec(request.headers.authorization ?? "")?.[1];
      if (region !== REGION) {
        this.denied.push(`${call.accessKey} signed ${call.operation} for ${region}`);
        throw awsError("AccessDenied", this.denied.at(-1)!);
      }
      if (fault === "throttle")
        throw awsError(call.service === "s3" ? "SlowDown" : "ThrottlingException", "Rate exceeded");
      if (fault === "error") throw awsError("InternalError", "We encountered an internal error");
      const reply = await this.answer(call, request, body);
      if (fault === "lose reply") request.socket.destroy();
      else response.writeHead(reply.status, reply.headers).end(reply.body);
    } catch (error) {
      const { name, message } = error as Error;
      const status = { AccessDenied: 403, SlowDown: 503, InternalError: 500 }[name] ?? 400;
      const xml = `<Error><Code>${name}</Code><Message>${message.replace(/[<&]/g, " ")}</Message></Error>`;
      const text =
        { s3: xml, sns: `<ErrorResponse>${xml}</ErrorResponse>` }[call.service] ??
        JSON.stringify({ __type: name, message });
      response.writeHead(status).end(text);
    }
  }

  private async answer(
    call: Call,
    request: IncomingMessage,
    body: Buffer,
  ): Promise<{ status: number; headers: any; body: Buffer | string }> {
    for (const standIn of this.standIns) {
      const output = await standIn(call);
      if (output)
        return { status: 200, headers: { "content-type": "application/x-amz-json-1.1" }, body: JSON.stringify(output) };
    }
    const headers = { ...request.headers };
    delete headers.expect;
    delete headers["transfer-encoding"];
    const { hostname, port } = new URL(this.moto);
    const forwarded = send({
      hostname,
      port,
      path: request.url,
      method: request.method,
      headers: { ...headers, "content-length": body.length },
    });
    const [reply] = (await once(forwarded.end(body), "response")) as [IncomingMessage];
    if (call.operation === "GetObject" && reply.statusCode === 404) {
      // S3 admits that a key is missing only to a caller who could have listed it.
      this.require(
        call.accessKey,
        accessFor({ ...call, operation: "ListObjects", input: { ...call.input, prefix: call.input.key } }, this.facts),
      );
    }
    return { status: reply.statusCode!, headers: reply.headers, body: await buffer(reply) };
  }
}
