import { z } from "zod";

const days = z.number().min(0).optional();

/** How long files are kept. Where no number is given, it is for ever. */
export const keepSchema = z.strictObject({ rawDays: days, quarantineDays: days, rejectsDays: days });

export type Keep = z.output<typeof keepSchema>;
