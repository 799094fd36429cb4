// A real PostgreSQL server of the test's own, on loopback.
import { execFile, execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { chownSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { type DatabaseServer, freePort, startServer } from "./servers";

const DEBIAN = "/usr/lib/postgresql";

function findPrograms(): string | undefined {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [...(process.env.PATH ?? "").split(delimiter), ...versions.map((name) => join(DEBIAN, name, "bin"))];
  return folders.find((folder) => ["initdb", "postgres"].every((name) => existsSync(join(folder, name))));
}

export function missingPostgres(): string | undefined {
  return findPrograms() ? undefined : "PostgreSQL's initdb and postgres are not installed.";
}

/** PostgreSQL refuses to run as root. */
function unprivileged(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

export async function startPostgres(): Promise<DatabaseServer> {
  const programs = findPrograms();
  if (!programs) throw new Error(missingPostgres());
  return startServer({ name: "postgres", ready: "ready to accept connections", signal: "SIGINT" }, async (folder) => {
    const [data, passwordFile] = [join(folder, "data"), join(folder, "password")];
    const [user, password] = ["postgres", randomUUID()];
    const owner = unprivileged();
    const options = { ...owner, cwd: folder, env: { PATH: process.env.PATH, LC_ALL: "C" } };
    writeFileSync(passwordFile, password);
    if (owner) for (const path of [folder, passwordFile]) chownSync(path, owner.uid, owner.gid);
    const login = ["-U", user, "--pwfile", passwordFile, "--auth=scram-sha-256"];
    const layout = ["-D", data, "--locale=C", "--encoding=UTF8", "--no-sync"];
    await promisify(execFile)(join(programs, "initdb"), [...login, ...layout], options);

    const port = await freePort();
    const settings = ["listen_addresses=127.0.0.1", `port=${port}`, "unix_socket_directories=", "fsync=off"];
    const server = spawn(join(programs, "postgres"), ["-D", data, ...settings.flatMap((line) => ["-c", line])], {
      ...options,
      stdio: ["ignore", "ignore", "pipe"],
    });
    return { server, port, user, password };
  });
}
