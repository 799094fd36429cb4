// An account for real Terraform to deploy to: the stand-in provider's folder, and the few calls that the command makes itself.
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type IncomingMessage, request as send, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { S3Client } from "@aws-sdk/client-s3";
import { shellWord } from "@lakegate/lake/wording";
import { pythonFor } from "@lakegate/targets/local/python";
import { startMoto } from "../rehearsal/moto";
import { type Ending, Lakegate } from "../support/command";
import { scratch } from "../support/files";

export class Account {
  readonly cloud = scratch();
  readonly calls: string[] = [];
  readonly lakegate: Lakegate;
  private moto!: Awaited<ReturnType<typeof startMoto>>;
  private readonly server = createServer((request, response) => void this.serve(request, response));

  constructor(contracts: Record<string, string>, settings?: string) {
    this.lakegate = Lakegate.withContracts(contracts, settings);
  }

  get s3(): S3Client {
    return new S3Client({ endpoint: this.moto.endpoint, forcePathStyle: true });
  }

  async start(): Promise<void> {
    const [bin, mirror] = [scratch(), scratch()];
    const script = (path: string, name: string) => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(
        path,
        `#!/bin/sh\nexec ${shellWord(pythonFor("terraform"))} ${shellWord(join(__dirname, name))} "$@"\n`,
        { mode: 0o755 },
      );
    };
    script(join(bin, "terraform"), "terraform.py");
    const platform = `${process.platform}_${process.arch === "x64" ? "amd64" : process.arch}`;
    script(
      join(mirror, "registry.terraform.io/hashicorp/aws/6.25.0", platform, "terraform-provider-aws_v6.25.0"),
      "provider.py",
    );
    writeFileSync(join(bin, "rc"), `provider_installation {\n filesystem_mirror { path = "${mirror}" }\n}\n`);
    this.moto = await startMoto();
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    Object.assign(this.lakegate.env, {
      PATH: `${bin}:${process.env.PATH}`,
      AWS_ENDPOINT_URL: `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`,
      CLOUD: this.cloud,
      TF_CLI_CONFIG_FILE: join(bin, "rc"),
      TF_DISABLE_PLUGIN_TLS: "1",
      TF_CLI_ARGS: "-no-color",
      TF_PLUGIN_CACHE_DIR: scratch(),
    });
  }

  stop(): void {
    this.server.close().closeAllConnections();
    this.moto?.stop();
  }

  /** Runs `lakegate aws …`, and gives what the provider was asked to change as well. */
  async aws(words: string): Promise<Ending & { changes: string[] }> {
    const log = join(this.cloud, "changes");
    writeFileSync(log, "");
    const ended = await this.lakegate.call("aws", ...words.split(" "));
    return { ...ended, changes: readFileSync(log, "utf8").split("\n").filter(Boolean).sort() };
  }

  async must(words: string): Promise<Ending & { changes: string[] }> {
    const ended = await this.aws(words);
    if (ended.status !== 0) throw new Error(`${words}: ${ended.stdout.slice(-1500)}${ended.stderr.slice(-3000)}`);
    return ended;
  }

  all(type: string): any[] {
    const folder = join(this.cloud, `aws_${type}`);
    return existsSync(folder)
      ? readdirSync(folder).map((name) => JSON.parse(readFileSync(join(folder, name), "utf8")))
      : [];
  }

  /** `started` is the EMR application, `job` a job in it, and `running` an execution. */
  set(...states: ("started" | "job" | "running")[]): void {
    for (const state of states) writeFileSync(join(this.cloud, state), "");
  }

  private answer(call: string): object {
    const has = (state: string) => existsSync(join(this.cloud, state));
    const end = (state: string) => (rmSync(join(this.cloud, state), { force: true }), {});
    if (call.endsWith("ListExecutions")) return { executions: has("running") ? [{ executionArn: "arn:running" }] : [] };
    if (call.endsWith("StopExecution")) return end("running");
    if (call.endsWith("/stop")) return has("job") ? {} : end("started");
    if (call.startsWith("DELETE")) return end("job");
    if (!call.includes("/jobruns")) return { application: { state: has("started") ? "STARTED" : "STOPPED" } };
    // A job ends by itself once it has been seen twice.
    const jobRuns = has("job") ? [{ id: "job" }] : [];
    if (this.calls.filter((one) => one === call).length % 3 === 2) end("job");
    return { jobRuns };
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, key, service] = /Credential=(\w+)\/\w+\/[^/]+\/([^/]+)/.exec(request.headers.authorization ?? "") ?? [];
    if (service === "states" || service === "emr-serverless") {
      const call = String(request.headers["x-amz-target"] ?? `${request.method} ${request.url!.split("?")[0]}`);
      this.calls.push(call);
      return void response.end(JSON.stringify(this.answer(call)));
    }
    if (key === "expired")
      return void response
        .writeHead(403)
        .end("<ErrorResponse><Error><Code>ExpiredToken</Code><Message>Expired</Message></Error></ErrorResponse>");
    if (key === "other") {
      const result = "<GetCallerIdentityResult><Account>210987654321</Account></GetCallerIdentityResult>";
      return void response.end(`<GetCallerIdentityResponse>${result}</GetCallerIdentityResponse>`);
    }
    const { method, headers, url } = request;
    const [reply] = await once(request.pipe(send(this.moto.endpoint + url, { method, headers })), "response");
    reply.pipe(response.writeHead(reply.statusCode, reply.headers));
  }
}
