import { createHash } from "node:crypto";
import type { Files } from "./archive";

/** Adds what makes pure Python files a wheel, so that synth needs no Python. */
export function wheel(name: string, version: string, code: Files): { fileName: string; files: Files } {
  const info = `${name}-${version}.dist-info`;
  const files: Files = {
    ...code,
    [`${info}/METADATA`]: Buffer.from(`Metadata-Version: 2.1\nName: ${name}\nVersion: ${version}\n`),
    [`${info}/WHEEL`]: Buffer.from(
      "Wheel-Version: 1.0\nGenerator: lakegate\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    ),
  };
  const record = Object.entries(files)
    .map(([path, body]) => `${path},sha256=${createHash("sha256").update(body).digest("base64url")},${body.length}\n`)
    .sort();
  files[`${info}/RECORD`] = Buffer.from(`${record.join("")}${info}/RECORD,,\n`);
  return { fileName: `${name}-${version}-py3-none-any.whl`, files };
}
