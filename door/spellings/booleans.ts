import { respell } from "./cell";

export const isCanonicalBoolean = (value: string): string => `lower(${value}) IN ('true', 'false', '1', '0')`;

export const respellBoolean = (value: string): string =>
  respell(
    value,
    isCanonicalBoolean(value),
    (word) =>
      `CASE WHEN ${word} IN ('true', 't', 'yes', 'y', '1') THEN 'true' ` +
      `WHEN ${word} IN ('false', 'f', 'no', 'n', '0') THEN 'false' END`,
  );
