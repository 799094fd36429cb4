// A real MariaDB server of the test's own, on loopback.
import { execFile, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { type DatabaseServer, freePort, startServer } from "./servers";

function find(program: string): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  return folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
}

export function missingMariaDB(): string | undefined {
  return find("mariadbd") && find("mariadb-install-db") ? undefined : "MariaDB's server is not installed.";
}

export async function startMariaDB(): Promise<DatabaseServer> {
  const [daemon, install] = [find("mariadbd"), find("mariadb-install-db")];
  if (!daemon || !install) throw new Error(missingMariaDB());
  return startServer({ name: "mariadb", ready: "ready for connections", signal: "SIGKILL" }, async (folder) => {
    const [user, password] = ["lakegate", randomUUID()];
    const shared = [
      "--no-defaults",
      `--datadir=${join(folder, "data")}`,
      "--innodb-log-file-size=8M",
      "--innodb-flush-log-at-trx-commit=0",
      // MariaDB runs as root only when told to.
      ...(process.getuid?.() === 0 ? ["--user=root"] : []),
    ];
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
    return { server, port, user, password };
  });
}
