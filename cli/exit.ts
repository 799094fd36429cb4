export const EXIT = { ok: 0, failed: 1, usage: 2, quarantined: 3 } as const;
