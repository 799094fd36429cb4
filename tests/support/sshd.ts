// OpenSSH's server on loopback, with keys of its own.
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { freePort, startServer } from "./servers";

export const SSHD = "/usr/sbin/sshd";

export async function startSshd() {
  const { username, uid } = userInfo();
  if (uid === 0) mkdirSync("/run/sshd", { recursive: true });
  let [keys, log] = ["", ""];
  const { port, stop } = await startServer(
    { name: "sshd", ready: "Server listening", signal: "SIGTERM" },
    async (folder) => {
      keys = folder;
      for (const name of ["host", "user"])
        execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", join(keys, name)]);
      execFileSync("ssh-keygen", ["-q", "-t", "rsa", "-b", "2048", "-N", "", "-f", join(keys, "older")]);
      execFileSync("ssh-keygen", ["-q", "-t", "ecdsa", "-N", "", "-f", join(keys, "curve")]);
      const port = await freePort();
      const options = [
        `ListenAddress 127.0.0.1:${port}`,
        `HostKey ${keys}/host`,
        `HostKey ${keys}/older`,
        `HostKey ${keys}/curve`,
        `AuthorizedKeysFile ${keys}/user.pub`,
        ...["PidFile none", "StrictModes no", "PasswordAuthentication no", "Subsystem sftp internal-sftp"],
      ];
      const server = spawn(SSHD, ["-De", "-f", "/dev/null", ...options.flatMap((one) => ["-o", one])], {
        stdio: ["ignore", "ignore", "pipe"],
      });
      server.stderr.on("data", (chunk) => (log += chunk));
      return { port, user: username, password: "", server };
    },
  );
  const printOf = (name: string) =>
    execFileSync("ssh-keygen", ["-lf", join(keys, name)], { encoding: "utf8" }).split(" ")[1]!;
  const [hostKey, otherKeys] = [printOf("host.pub"), { RSA: printOf("older.pub"), ECDSA: printOf("curve.pub") }];
  const login = { host: "127.0.0.1", port, username, privateKey: readFileSync(join(keys, "user"), "utf8") };
  const logins = () => log.split("Accepted publickey").length - 1;
  return { stop, hostKey, otherKeys, keys, login, secret: JSON.stringify(login), logins };
}
