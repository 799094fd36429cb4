// Logs in to an SFTP server, once it has shown the host key that the contract names.
import { createHash } from "node:crypto";
import { type Client, type ServerHostKeyAlgorithm, type SFTPWrapper, utils } from "ssh2";
import type { FetchedOf } from "@lakegate/contracts/fetched-source";
import { type Context, fieldsOf, Refused, Transient } from "./source";

/** The fingerprints that were not the contract's, by their types. */
export type Offered = Map<string, string>;

/** A server has a key of each type, and shows one to a connection. The next connection asks for another type. */
export class OtherHostKey extends Error {}

const RSA = ["rsa-sha2-512", "rsa-sha2-256", "ssh-rsa"];

const fingerprint = (key: Buffer): string =>
  `SHA256:${createHash("sha256").update(key).digest("base64").replace(/=$/, "")}`;

export function checkKey(secret: string): void {
  const { privateKey, passphrase } = fieldsOf(secret);
  const key = privateKey && utils.parseKey(privateKey, passphrase);
  if (key instanceof Error) throw key;
}

export function connect(
  client: Client,
  source: FetchedOf<"sftp">,
  { secret, timeoutMs }: Context,
  offered: Offered,
): Promise<SFTPWrapper> {
  const { port = "22", host, username, password, privateKey, passphrase } = fieldsOf(secret(source.secret));
  return new Promise((resolve, reject) => {
    function refusal(): Refused {
      const keys = [...offered].map(([type, print]) => `its ${type} key ${print}`).join(" and ");
      const wrong = source.hostKey ? "source.hostKey is another" : "there is no source.hostKey";
      return new Refused(`the server offered ${keys}, and ${wrong}. Set that, once its owner has confirmed it`);
    }
    function hostVerifier(key: Buffer): boolean {
      if (fingerprint(key) === source.hostKey?.replace(/=$/, "")) return true;
      const type = key.toString("latin1", 4, 4 + key.readUInt32BE(0));
      const mayHaveOthers = source.hostKey !== undefined && !offered.has(type);
      offered.set(type, fingerprint(key));
      reject(mayHaveOthers ? new OtherHostKey() : refusal());
      return false;
    }
    client
      .on("ready", () => client.sftp((error, sftp) => (error ? reject(new Refused(error.message)) : resolve(sftp))))
      .on("keyboard-interactive", (_name, _words, _language, prompts, answer) =>
        answer(prompts.map(() => password ?? "")),
      )
      .on("close", () => reject(new Transient("the server hung up")))
      .on("error", ({ level, message }) => {
        const hasNoOther = offered.size > 0 && message.includes("no matching host key");
        if (level === "client-authentication") reject(new Refused("the server refused the login. Check source.secret"));
        else reject(hasNoOther ? refusal() : new Transient(message));
      });
    const login = {
      host,
      port: Number(port),
      username,
      password,
      privateKey,
      passphrase,
      tryKeyboard: password !== undefined,
    };
    const remove = [...offered.keys()].flatMap((type) => (type === "ssh-rsa" ? RSA : type)) as ServerHostKeyAlgorithm[];
    const algorithms = { serverHostKey: { append: [], prepend: [], remove } };
    client.connect({ ...login, algorithms, hostVerifier, readyTimeout: timeoutMs });
    client.setNoDelay(true);
  });
}
