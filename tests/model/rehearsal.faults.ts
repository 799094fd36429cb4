// The same histories, through the synthesized stacks and under their roles.
import { athena } from "../rehearsal/athena";
import { Cloud, missingForRehearsal } from "../rehearsal/cloud";
import { arn } from "../rehearsal/requests";
import { Lakegate } from "../support/command";
import { describeNeeding } from "../support/needs";
import { histories, type History } from "./histories";
import { HASH_KEY } from "./reading";
import { check, playIn, seeds, STEPS } from "./suite";

async function playInRehearsal(history: History): Promise<void> {
  const lakegate = Lakegate.withContracts({}, `{ hashKey: "${arn("secretsmanager", "secret:key-AbCdEf")}" }`);
  const cloud = new Cloud(lakegate);
  async function deploy(): Promise<void> {
    if (cloud.gateway) return cloud.redeploy();
    await cloud.start();
    cloud.gateway.standIns.push(athena(cloud), ({ operation }) =>
      operation === "GetSecretValue" ? { SecretString: HASH_KEY } : undefined,
    );
    Object.assign(process.env, { AWS_ENDPOINT_URL: cloud.endpoint, AWS_ACCESS_KEY_ID: lakegate.env.AWS_ACCESS_KEY_ID });
  }
  try {
    await playIn(history, { root: lakegate.cwd, home: lakegate.home, deploy });
    expect(cloud.gateway.denied).toEqual([]);
  } finally {
    await cloud.stop();
  }
}

describeNeeding("through the rehearsal", missingForRehearsal(), () => {
  test.each(seeds(0, 10))(
    "history %i",
    (seed) => check(histories("warehouse", STEPS, false), seed, playInRehearsal),
    1_800_000,
  );
});
