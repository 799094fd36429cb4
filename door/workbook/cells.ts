// What a cell's stored value means.

/** What a number format makes of a number. A count is the digits that it pads to with zeros. */
export type Format = "plain" | "date" | "clock" | number;

export interface Cell {
  /** `unsaved` is a formula with no stored value. */
  kind: "text" | "number" | "time" | "boolean" | "error" | "unsaved";
  text: string;
  digits?: number;
}

const BUILT_IN: [from: number, to: number, format: Format][] = [
  [14, 17, "date"],
  [18, 21, "clock"],
  [22, 22, "date"],
  [27, 31, "date"],
  [32, 35, "clock"],
  [36, 36, "date"],
  [45, 47, "clock"],
  [50, 58, "date"],
];
const DAY_MS = 86_400_000;

export function formatOf(id: number, code: string | undefined): Format {
  if (code === undefined) return BUILT_IN.find(([from, to]) => id >= from && id <= to)?.[2] ?? "plain";
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, "").split(";")[0] ?? "";
  if (/^00+$/.test(code)) return code.length;
  if (/[yd]/i.test(bare)) return "date";
  return /[hs]/i.test(bare) ? "clock" : /m/i.test(bare) ? "date" : "plain";
}

function clockText(milliseconds: number): string {
  const rest = new Date(milliseconds % 3_600_000)
    .toISOString()
    .slice(13, 23)
    .replace(/\.?0{3}$/, "");
  return `${String(Math.floor(milliseconds / 3_600_000)).padStart(2, "0")}${rest}`;
}

/** A serial number is good to about a microsecond, and Excel shows no more than milliseconds. */
export function timeText(serial: number, format: "date" | "clock", from1904: boolean): string | undefined {
  const milliseconds = Math.round(serial * DAY_MS);
  if (!(serial >= 0 && serial < 2_958_466)) return undefined;
  // A whole date that merely shows its time is still that date.
  if (format === "clock" && serial < 10_000) return clockText(milliseconds);
  const days = Math.floor(milliseconds / DAY_MS);
  // The 1900 system counts a 29 February that never was, and starts at a 0 January.
  if (!from1904 && (days === 60 || days === 0)) return days === 0 ? "1900-01-00" : "1900-02-29";
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const day = new Date(epoch + days * DAY_MS).toISOString().slice(0, 10);
  return milliseconds % DAY_MS === 0 ? day : `${day} ${clockText(milliseconds % DAY_MS)}`;
}

function withoutExponent(text: string): string {
  const [, sign = "", whole = "", fraction = "", exponent] = /^(-?)(\d+)\.?(\d*)e([-+]?\d{1,2})$/i.exec(text) ?? [];
  if (exponent === undefined) return text;
  const [digits, point] = [whole + fraction, whole.length + Number(exponent)];
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${digits}`;
  return (
    sign + (point >= digits.length ? digits.padEnd(point, "0") : `${digits.slice(0, point)}.${digits.slice(point)}`)
  );
}

/** A whole number keeps all its stored digits. A fraction has the 15 that Excel shows, unless it is `exact`. */
export function numberText(stored: string, exact: boolean): string {
  if (stored.length < 16 && !/e/i.test(stored)) return stored;
  const plain = withoutExponent(stored);
  if (/^-?\d+$/.test(plain) || !Number.isFinite(Number(stored))) return plain;
  return withoutExponent(String(exact ? Number(stored) : Number(Number(stored).toPrecision(15))));
}

/** XML cannot hold every character, so a workbook spells some as `_x000D_`. */
export const unescaped = (text: string): string =>
  text.includes("_x")
    ? text.replace(/_x([0-9A-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;
