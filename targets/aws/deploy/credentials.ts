import { GetCallerIdentityCommand, STSClient } from "@aws-sdk/client-sts";

/** The account that the credentials are for. Terraform would take a page to say that there are none. */
export async function currentAccount(region: string): Promise<string> {
  const client = new STSClient({ region, requestHandler: { connectionTimeout: 10_000 } });
  try {
    return (await client.send(new GetCallerIdentityCommand())).Account ?? "";
  } catch (error) {
    const { name, message, $metadata } = error as Error & { $metadata?: { httpStatusCode?: number } };
    const cause = (message || name).replace(/\s+/g, " ").replace(/\.$/, "");
    const remedy = "Set AWS_PROFILE or the AWS_ACCESS_KEY_ID variables, or run `aws sso login`.";
    const fault = name.endsWith("ProviderError")
      ? `There are no AWS credentials (${cause}). ${remedy}`
      : $metadata?.httpStatusCode
        ? `AWS refused the credentials (${cause}). ${remedy}`
        : `Could not reach AWS in ${region} (${cause}). Check the network and aws.region.`;
    throw new Error(fault, { cause: error });
  } finally {
    client.destroy();
  }
}
