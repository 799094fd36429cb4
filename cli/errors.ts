/** The call was wrong: exit status 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

export const EXIT = { ok: 0, failed: 1, usage: 2, quarantined: 3 } as const;
