// Parquet has no type for a duration. Arrow stores a bare count, and keeps the unit in a FlatBuffer of its own schema.

const DURATION = 18;
const UNITS = ["seconds", "milliseconds", "microseconds", "nanoseconds"];
/** The slots of Arrow's Message, Schema, Field and Duration tables. */
const SLOT = { header: 2, fields: 1, typeId: 2, type: 3, children: 5, unit: 0 };

function unitsByColumn(bytes: Buffer): (string | undefined)[] {
  const follow = (at: number): number => at + bytes.readUInt32LE(at);
  const slot = (table: number, index: number): number | undefined => {
    const layout = table - bytes.readInt32LE(table);
    const offset = 4 + 2 * index < bytes.readUInt16LE(layout) ? bytes.readUInt16LE(layout + 4 + 2 * index) : 0;
    return offset > 0 ? table + offset : undefined;
  };
  const tables = (at: number | undefined): number[] => {
    if (at === undefined) return [];
    const length = Math.min(bytes.readUInt32LE(follow(at)), bytes.length);
    return Array.from({ length }, (_, index) => follow(follow(at) + 4 + 4 * index));
  };
  const unitOf = (field: number): string | undefined => {
    const [typeId, type] = [slot(field, SLOT.typeId), slot(field, SLOT.type)];
    if (typeId === undefined || type === undefined || bytes[typeId] !== DURATION)
      return tables(slot(field, SLOT.children)).map(unitOf).find(Boolean);
    const unit = slot(follow(type), SLOT.unit);
    return unit === undefined ? "milliseconds" : UNITS[bytes.readInt16LE(unit)];
  };
  const header = slot(follow(bytes.readInt32LE() === -1 ? 8 : 4), SLOT.header);
  return header === undefined ? [] : tables(slot(follow(header), SLOT.fields)).map(unitOf);
}

/** For each of the file's columns, the unit of a duration in it. `schema` is what the footer has as `ARROW:schema`. */
export function durationUnits(schema: string | undefined): (string | undefined)[] {
  try {
    return schema ? unitsByColumn(Buffer.from(schema, "base64")) : [];
  } catch (error) {
    // No value depends on Arrow's note, so a broken one does not spoil the file.
    if (error instanceof RangeError) return [];
    throw error;
  }
}
