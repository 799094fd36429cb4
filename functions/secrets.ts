/** Its error names the secret and the cause, and holds nothing that a server said. */
export async function readSecret(name: string): Promise<string> {
  const fail = (cause: string): never => {
    throw new Error(`Could not read the secret ${name}: ${cause}.`);
  };
  if (name.startsWith("env:")) return process.env[name.slice(4)] || fail(`set ${name.slice(4)}`);
  const { GetSecretValueCommand, SecretsManagerClient } = await import("@aws-sdk/client-secrets-manager");
  const client = new SecretsManagerClient({ region: name.split(":")[3], requestHandler: { connectionTimeout: 5000 } });
  const found = await client
    .send(new GetSecretValueCommand({ SecretId: name }))
    .catch((error: Error) => fail(error.name))
    .finally(() => client.destroy());
  return found.SecretString || fail("it holds no text");
}
