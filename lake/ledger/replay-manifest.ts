// What a person asks to have run again.
import { z } from "zod";
import { NAME, NAME_RULE } from "@lakegate/contracts/dataset";
import type { Zone } from "../stores/zones";

/** A file takes 15 of the 25,000 events that an execution may have. The rest is room for retries. */
export const MAX_REPLAY_FILES = 1000;
/** Room for that many keys of the greatest length. */
const MAX_MANIFEST_BYTES = 4 * 2 ** 20;

/** The request is at fault, and nothing was started. */
export class ReplayRefused extends Error {
  override readonly name = "ReplayRefused";
}

const SOURCES = ["raw", "quarantine"] as const;
type Source = (typeof SOURCES)[number];
type Buckets = Record<Zone, string>;

/** A laptop knows no account, so it takes the name that the zone's bucket would have in any. */
function zoneOf(bucket: string, buckets?: Buckets): Source | undefined {
  return SOURCES.find(
    (zone) => bucket === zone || (buckets ? bucket === buckets[zone] : new RegExp(`-${zone}-\\d{12}$`).test(bucket)),
  );
}

const flag = z.boolean().default(false);
const options = z.strictObject({ force: flag, dryRun: flag, skipIfPublished: flag });

export interface Manifest {
  replayId: string;
  reason: string;
  dataset: string;
  files: { bucket: Source; key: string; versionId?: string }[];
  options: z.output<typeof options>;
}

function manifestSchema(buckets?: Buckets): z.ZodType<Manifest> {
  const choices = [...SOURCES, ...(buckets ? SOURCES.map((zone) => buckets[zone]) : [])].join(", ");
  const file = z.strictObject({
    bucket: z
      .string()
      .transform((bucket) => zoneOf(bucket, buckets))
      .pipe(z.enum(SOURCES, `must be one of ${choices}`)),
    key: z
      .string()
      .max(1024)
      .refine((key) => !/(^|\/)\.\.(\/|$)|\/$|^$|\0/.test(key), "must be the key of one file"),
    versionId: z.string().min(1).optional(),
  });
  return z.strictObject({
    replayId: z.string().regex(/^[A-Za-z0-9][\w-]{0,63}$/, "must be 1 to 64 letters, digits, hyphens and underscores"),
    reason: z.string().trim().min(1, "must say why").max(2000),
    dataset: z.string().regex(NAME, `must be ${NAME_RULE}`),
    files: z
      .array(file)
      .min(1, "must name a file")
      .max(MAX_REPLAY_FILES, `may name ${MAX_REPLAY_FILES} at most; put the rest in another manifest`),
    options: options.prefault({}),
  });
}

/** One line for each of the first few faults, so that a manifest with a thousand still gives a message to read. */
export function refusal(headline: string, faults: string[]): ReplayRefused {
  const more = faults.length > 10 ? [`and ${faults.length - 10} more`] : [];
  return new ReplayRefused([headline, ...faults.slice(0, 10), ...more].join("\n  "));
}

export function checkManifestSize(bytes: number, name: string): void {
  if (bytes > MAX_MANIFEST_BYTES) throw new ReplayRefused(`${name} has ${bytes} bytes, too many for a manifest.`);
}

export function parseManifest(text: string, name: string, buckets?: Buckets): Manifest {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new ReplayRefused(`${name} is not JSON: ${(error as Error).message}`);
  }
  const parsed = manifestSchema(buckets).safeParse(json);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path, message }) =>
    [z.core.toDotPath(path), message].filter(Boolean).join(": "),
  );
  throw refusal(`${name} is not a valid replay manifest:`, faults);
}
