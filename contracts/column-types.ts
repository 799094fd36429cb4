import { z } from "zod";
import { ContractError } from "./contract-error";

export type ColumnType =
  | { kind: "integer" | "bigint" | "double" | "boolean" | "date" }
  | { kind: "decimal"; precision: number; scale: number }
  /** `utc` turns a value with an offset into UTC. Otherwise times are wall-clock, and an offset is refused. */
  | { kind: "timestamp"; utc: boolean }
  | { kind: "text"; maxBytes: number; json?: true };

/** Redshift's widest VARCHAR. */
export const MAX_TEXT_BYTES = 65_535;

/** An exact number of `precision` digits, `scale` of them after the point. */
export function decimal(precision: number, scale: number): z.ZodNumber {
  const whole = Number.isInteger(precision) && Number.isInteger(scale);
  if (!whole || precision < 1 || precision > 38 || scale < 0 || scale > Math.min(precision, 37)) {
    throw new ContractError(
      `decimal(${precision}, ${scale}): the precision is 1 to 38, and the scale 0 to the precision (37 at most).`,
    );
  }
  const fits = (value: number): boolean =>
    Number(value.toFixed(scale)) === value && Math.abs(value) < 10 ** (precision - scale);
  // The compiler knows this refinement from a user's by the type that it carries.
  const columnType: ColumnType = { kind: "decimal", precision, scale };
  return z.number().refine(Object.assign(fits, { columnType }), `must fit DECIMAL(${precision},${scale})`);
}

/** A date and time to the microsecond: `"utc"` unless the value has an offset, or `"wall-clock"` and never shifted. */
export function timestamp(zone: "utc" | "wall-clock"): z.ZodISODateTime {
  if (!["utc", "wall-clock"].includes(zone)) {
    throw new ContractError(`timestamp() takes "utc" or "wall-clock", not ${JSON.stringify(zone)}.`);
  }
  return z.iso.datetime({ local: true, offset: zone === "utc" });
}

/** A list or an object, kept whole as JSON text. */
export function json(): z.ZodType<NonNullable<unknown>> {
  const columnType: ColumnType = { kind: "text", maxBytes: MAX_TEXT_BYTES, json: true };
  const isGiven = (value: unknown): boolean => value !== null && value !== undefined;
  return z.custom<NonNullable<unknown>>(Object.assign(isGiven, { columnType }), "must be given");
}

export const isJson = (type: ColumnType): boolean => type.kind === "text" && type.json === true;
export const isTime = ({ kind }: ColumnType): boolean => kind === "date" || kind === "timestamp";

/** The type as the warehouse spells it. */
export function typeName(type: ColumnType): string {
  switch (type.kind) {
    case "double":
      return "DOUBLE PRECISION";
    case "decimal":
      return `DECIMAL(${type.precision},${type.scale})`;
    case "text":
      return `VARCHAR(${type.maxBytes})`;
    default:
      return type.kind.toUpperCase();
  }
}

export function isNumeric(type: ColumnType): boolean {
  return ["integer", "bigint", "double", "decimal"].includes(type.kind);
}

/** Whether a column can become this one in place: it holds every value of the other, and more. */
export function widens(from: ColumnType, to: ColumnType): boolean {
  if (from.kind === "decimal" && to.kind === "decimal") return from.scale === to.scale && from.precision < to.precision;
  return from.kind === "integer" && to.kind === "bigint";
}
