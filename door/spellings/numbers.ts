import { quoteText } from "@lakegate/contracts/sql/dialect";
import { matches, named, respell, rewrite, tidy } from "./cell";

export type DecimalMark = "." | ",";

/**
 * What a value says of the decimal mark. `point` reads only with a decimal point, and `pointGrouped` also has commas
 * between thousands. `eitherPoint` is `1.234`, and `eitherComma` is `1,234`.
 */
export type NumberSign = "point" | "pointGrouped" | "comma" | "commaGrouped" | "eitherPoint" | "eitherComma";

/** Not the cent sign: dropping it would multiply the amount by a hundred. */
const CURRENCY = "(?:(?:us|au?|ca?|nz|hk|s|r)?[$]|[€£¥￥₹₩₽₺₪₫฿₱₦₴])";
const INDIAN = "[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}";

const ungrouped = (mark: DecimalMark): string => `(?:[0-9]+(?:[${mark}][0-9]*)?|[${mark}][0-9]+)(?:[eE][+-]?[0-9]+)?`;

function spelling(mark: DecimalMark): string {
  const groups = [mark === "." ? "," : ".", " ", "'"].map((gap) => `[1-9][0-9]{0,2}(?:[${gap}][0-9]{3})+`);
  if (mark === ".") groups.push(INDIAN);
  return `[+-]?(?:${ungrouped(mark)}|(?:${groups.join("|")})(?:[${mark}][0-9]+)?)`;
}

/** Drops one currency symbol, and brings the sign to the front. Two signs stay two, and so fit no spelling. */
function signed(value: string): string {
  const moved = rewrite(value, [
    [`^([(+-]?) ?${CURRENCY} ?| ?${CURRENCY} ?([)-]?)$`, "\\1\\2"],
    ["^\\( ?(.*?) ?\\)$|^(.*?) ?-$", "-\\1\\2"],
    ["^([+-]) ", "\\1"],
  ]);
  return `CASE WHEN ${matches(value, "-?[0-9.,]+")} THEN ${value} ELSE ${moved} END`;
}

/** The value's currency symbol, with one spelling for each. */
export function currencyOf(value: string): string {
  const symbol = `nullif(regexp_extract(lower(${value}), ${quoteText(CURRENCY)}), '')`;
  return `CASE WHEN contains(${value}, '$') OR strlen(${value}) <> length(${value}) THEN replace(replace(replace(${symbol}, '￥', '¥'), 'au', 'a'), 'ca', 'c') END`;
}

/** Unless the mark is known or taken to be a point, `1.234` is left out. */
export function isCanonicalNumber(value: string, mark: DecimalMark | undefined): string {
  if (mark === ".") return matches(value, `[+-]?${ungrouped(".")}`);
  return matches(value, "-?(?:[0-9]+(?:[.](?:[0-9]{1,2}|[0-9]{4,}))?|0[.][0-9]{3})");
}

export function numberSign(value: string): string {
  const only = (sign: string, other: DecimalMark): string =>
    `CASE WHEN contains(_number, '${other}') THEN '${sign}Grouped' ELSE '${sign}' END`;
  const [point, comma] = [matches("_number", spelling(".")), matches("_number", spelling(","))];
  const sign = `CASE
    WHEN ${matches("_number", "[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")}
      THEN CASE WHEN contains(_number, '.') THEN 'eitherPoint' ELSE 'eitherComma' END
    WHEN ${point} THEN ${only("point", ",")}
    WHEN ${comma} THEN ${only("comma", ".")} END`;
  return `CASE
    WHEN NOT (contains(${value}, '.') OR contains(${value}, ',')) AND strlen(${value}) = length(${value}) THEN NULL
    WHEN ${matches(value, "-?[0-9]+[.][0-9]{1,2}")} THEN 'point'
    WHEN ${matches(value, "-?[0-9]+,[0-9]{1,2}")} THEN 'comma'
    ELSE ${named(
      "_number",
      named("_tidied", tidy(value), signed("_tidied")),
      `CASE WHEN regexp_matches(_number, '[.,]') THEN ${sign} END`,
    )} END`;
}

export function respellNumber(value: string, mark: DecimalMark): string {
  const digits = `replace(regexp_replace(_number, '[${mark === "." ? "," : "."} '']', '', 'g'), ',', '.')`;
  const any = respell(value, isCanonicalNumber(value, mark), (tidied) =>
    named("_number", signed(tidied), `CASE WHEN ${matches("_number", spelling(mark))} THEN ${digits} END`),
  );
  if (mark === ".") return any;
  return `CASE WHEN ${matches(value, "-?[0-9]+,[0-9]+")} THEN replace(${value}, ',', '.') ELSE ${any} END`;
}
