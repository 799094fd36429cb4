import { posix } from "node:path";
import { S3Object } from "@cdktf/provider-aws/lib/s3-object";
import type { Construct } from "constructs";
import type { Asset } from "../assets";
import type { Names } from "../names";

/** A job's script or library in the artifacts zone. The hash goes in the prefix, as pip reads a wheel's file name. */
export class JobCode extends S3Object {
  constructor(scope: Construct, id: string, { names, prefix, asset }: { names: Names; prefix: string; asset: Asset }) {
    super(scope, id, {
      bucket: names.bucket("artifacts"),
      key: `${prefix}${asset.hash}/${posix.basename(asset.path)}`,
      source: asset.path,
      sourceHash: asset.hash,
      lifecycle: { createBeforeDestroy: true },
    });
  }

  get uri(): string {
    return `s3://${this.bucket}/${this.key}`;
  }
}
