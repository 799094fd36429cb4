// Enough of Thrift's compact protocol to write a Parquet footer or page header, or change some fields of one.
import type { FileHandle } from "node:fs/promises";

const [TRUE, FALSE, BYTE, I32, I64, DOUBLE, BINARY, LIST, SET, MAP, STRUCT] = [1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12];

export interface Field {
  id: number;
  type: number;
  value: Buffer;
}

export class Thrift {
  at = 0;

  constructor(private readonly bytes: Buffer) {}

  number(): number {
    for (let [value, shift] = [0, 1]; ; shift *= 128) {
      const byte = this.bytes.readUInt8(this.at++);
      value += (byte & 127) * shift;
      if (byte < 128) return value;
    }
  }

  listHeader(): { size: number; type: number } {
    const byte = this.bytes.readUInt8(this.at++);
    return { size: byte >> 4 === 15 ? this.number() : byte >> 4, type: byte & 15 };
  }

  fields(): Field[] {
    const fields: Field[] = [];
    for (let id = 0, byte; (byte = this.bytes.readUInt8(this.at++)) !== 0;) {
      id = byte >> 4 ? id + (byte >> 4) : this.number() / 2;
      const [type, start] = [byte & 15, this.at];
      // A boolean field's value is its type.
      if (type !== TRUE && type !== FALSE) this.skip(type);
      fields.push({ id, type, value: this.bytes.subarray(start, this.at) });
    }
    return fields;
  }

  private skip(type: number): void {
    if (type === STRUCT) this.fields();
    else if (type === LIST || type === SET) {
      const list = this.listHeader();
      for (let item = 0; item < list.size; item++) this.skip(list.type);
    } else if (type === MAP) throw new Error("The Parquet footer holds a map, which the format does not use.");
    else if (type <= BYTE || type === DOUBLE) this.at += type === DOUBLE ? 8 : 1;
    else {
      const number = this.number();
      if (type === BINARY) this.at += number;
    }
  }
}

export function varint(value: number): Buffer {
  const bytes: number[] = [];
  for (let rest = value; bytes.length === 0 || rest > 0; rest = Math.floor(rest / 128))
    bytes.push((rest % 128) + (rest >= 128 ? 128 : 0));
  return Buffer.from(bytes);
}

/** Of a number that is not negative. */
const encoded = (value: number): Buffer => varint(2 * value);

export function struct(fields: Field[]): Buffer {
  const parts = fields.flatMap(({ id, type, value }, at) => {
    const step = id - (fields[at - 1]?.id ?? 0);
    return step > 0 && step < 16 ? [Buffer.of((step << 4) | type), value] : [Buffer.of(type), encoded(id), value];
  });
  return Buffer.concat([...parts, Buffer.of(0)]);
}

export const small = (id: number, value: number): Field => ({ id, type: I32, value: encoded(value) });
export const large = (id: number, value: number): Field => ({ id, type: I64, value: encoded(value) });
export const nested = (id: number, fields: Field[]): Field => ({ id, type: STRUCT, value: struct(fields) });
export const binary = (id: number, text: string): Field => ({
  id,
  type: BINARY,
  value: Buffer.concat([varint(Buffer.byteLength(text)), Buffer.from(text)]),
});

/** The items are of one type, and their ids mean nothing. */
export function list(id: number, items: Field[]): Field {
  const [{ length }, type] = [items, items[0]?.type ?? STRUCT];
  const header = length < 15 ? [Buffer.of((length << 4) | type)] : [Buffer.of(0xf0 | type), varint(length)];
  return { id, type: LIST, value: Buffer.concat([...header, ...items.map(({ value }) => value)]) };
}

export const fieldOf = (fields: Field[], id: number): Field | undefined => fields.find((field) => field.id === id);
export const structAt = (fields: Field[], id: number): Field[] =>
  new Thrift(fieldOf(fields, id)?.value ?? Buffer.of(0)).fields();
export const numberAt = (fields: Field[], id: number): number =>
  new Thrift(fieldOf(fields, id)?.value ?? Buffer.of(0)).number() / 2;
export const isFalse = (fields: Field[], id: number): boolean => fieldOf(fields, id)?.type === FALSE;

/** Gives new values to those fields that are there. Null takes one out. */
export const changed = (fields: Field[], values: Record<number, number | Buffer | null>): Field[] =>
  fields.flatMap((field) => {
    const value = values[field.id];
    if (value === undefined) return field;
    return value === null ? [] : { ...field, value: typeof value === "number" ? encoded(value) : value };
  });

export function structsIn(list: Field | undefined): Field[][] {
  if (!list) throw new Error("the footer lacks a list");
  const thrift = new Thrift(list.value);
  return Array.from({ length: thrift.listHeader().size }, () => thrift.fields());
}

/** A list of structs, with each one changed. */
export const eachStruct = (structs: Field | undefined, change: (fields: Field[], at: number) => Field[]): Buffer =>
  list(
    0,
    structsIn(structs).map((fields, at) => nested(0, change(fields, at))),
  ).value;

export async function readFooter(file: FileHandle): Promise<Field[]> {
  const { size } = await file.stat();
  const read = async (length: number, fromEnd: number): Promise<Buffer> =>
    (await file.read(Buffer.alloc(length), 0, length, size - fromEnd - length)).buffer;
  return new Thrift(await read((await read(8, 0)).readUInt32LE(), 8)).fields();
}

/** A footer, and what follows it in a file. */
export function withEnding(footer: Buffer): Buffer {
  const end = Buffer.from("....PAR1");
  end.writeUInt32LE(footer.length);
  return Buffer.concat([footer, end]);
}

/** Adds a changed footer to the end of a file. A reader looks only at the last. */
export async function changeFooter(file: FileHandle, change: (fields: Field[]) => Field[]): Promise<void> {
  const footer = withEnding(struct(change(await readFooter(file))));
  await file.write(footer, 0, footer.length, (await file.stat()).size);
}
