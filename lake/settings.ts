import { z } from "zod";

export const settingsSchema = z.strictObject({
  /** The folder of contracts, from the settings file. */
  contracts: z.string().min(1).default("contracts"),
  download: z
    .strictObject({
      /** How long a server may stay silent. */
      timeoutSeconds: z.number().positive().default(30),
      attempts: z.int().min(1).max(10).default(4),
    })
    .prefault({}),
});

export type Config = z.input<typeof settingsSchema>;
export type Settings = z.output<typeof settingsSchema>;

/** Types the default export of `lakegate.config.ts`. The command checks it as it loads. */
export function defineConfig(config: Config): Config {
  return config;
}
