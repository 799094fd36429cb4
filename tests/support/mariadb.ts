// A real MariaDB server of the test's own, on loopback.
import { execFile, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";

export interface MariaDB {
  port: number;
  user: string;
  password: string;
  stop(): Promise<void>;
}

function find(program: string): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  return folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
}

export function missingMariaDB(): string | undefined {
  return find("mariadbd") && find("mariadb-install-db") ? undefined : "MariaDB's server is not installed.";
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function startMariaDB(): Promise<MariaDB> {
  const [daemon, install] = [find("mariadbd"), find("mariadb-install-db")];
  if (!daemon || !install) throw new Error(missingMariaDB());
  const folder = mkdtempSync(join(tmpdir(), "lakegate-mariadb-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const [user, password] = ["lakegate", randomUUID()];
  const shared = [
    "--no-defaults",
    `--datadir=${join(folder, "data")}`,
    "--innodb-log-file-size=8M",
    "--innodb-flush-log-at-trx-commit=0",
    // MariaDB runs as root only when told to.
    ...(process.getuid?.() === 0 ? ["--user=root"] : []),
  ];
  try {
    await promisify(execFile)(install, [...shared, "--skip-test-db", "--skip-name-resolve"]);
    const [port, setup] = [await freePort(), join(folder, "setup.sql")];
    const account = `'${user}'@'127.0.0.1'`;
    writeFileSync(setup, `CREATE USER ${account} IDENTIFIED BY '${password}';\nGRANT ALL ON *.* TO ${account};\n`);
    const settings = [
      "--bind-address=127.0.0.1",
      `--port=${port}`,
      `--socket=${join(folder, "socket")}`,
      `--init-file=${setup}`,
      "--skip-name-resolve",
      "--character-set-server=utf8mb4",
    ];
    const server = spawn(daemon, [...shared, ...settings], { stdio: ["ignore", "ignore", "pipe"] });
    const ended = once(server, "close");
    await new Promise<void>((resolve, reject) => {
      let log = "";
      server.stderr.on("data", (chunk: Buffer) => {
        log = log.slice(-4000) + chunk.toString();
        if (log.includes("ready for connections")) resolve();
      });
      ended.then(() => reject(new Error(`MariaDB did not start: ${log}`)), reject);
    });
    const stop = async (): Promise<void> => {
      server.kill("SIGKILL");
      await ended;
      remove();
    };
    return { port, user, password, stop };
  } catch (error) {
    remove();
    throw error;
  }
}
