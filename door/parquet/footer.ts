// Takes the annotations off some of a file's columns, in a copy, so that DuckDB gives their stored bytes unconverted.
// The footer is Thrift in its compact protocol, of which only enough is read here to find the schema's elements.
import { constants } from "node:fs";
import { copyFile, open } from "node:fs/promises";

const [TRUE, FALSE, BYTE, I32, DOUBLE, BINARY, LIST, SET, MAP, STRUCT] = [1, 2, 3, 5, 7, 8, 9, 10, 11, 12];
const FILE_SCHEMA = 2;
const [TYPE, TYPE_LENGTH, NAME] = [1, 2, 4];
const [INT96, FIXED_BYTES] = [3, 7];

interface Field {
  id: number;
  type: number;
  value: Buffer;
}

class Thrift {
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

/** The ids must ascend by 15 at most, as Parquet's do. */
function struct(fields: Field[]): Buffer {
  const parts = fields.flatMap(({ id, type, value }, at) => [
    Buffer.of(((id - (fields[at - 1]?.id ?? 0)) << 4) | type),
    value,
  ]);
  return Buffer.concat([...parts, Buffer.of(0)]);
}

const small = (id: number, value: number): Field => ({ id, type: I32, value: Buffer.of(value * 2) });

function bare(element: Field[]): Field[] {
  const kept = element.filter(({ id }) => id <= NAME);
  const isInt96 = kept.some(({ id, value }) => id === TYPE && value[0] === INT96 * 2);
  return isInt96
    ? [small(TYPE, FIXED_BYTES), small(TYPE_LENGTH, 12), ...kept.filter(({ id }) => id > TYPE_LENGTH)]
    : kept;
}

function bareSchema(list: Buffer, nodes: number[]): Buffer {
  const thrift = new Thrift(list);
  const { size } = thrift.listHeader();
  const parts = [list.subarray(0, thrift.at)];
  for (let node = 0; node < size; node++) {
    const [start, element] = [thrift.at, thrift.fields()];
    parts.push(nodes.includes(node) ? struct(bare(element)) : list.subarray(start, thrift.at));
  }
  return Buffer.concat(parts);
}

/** `nodes` are places in the footer's list of schema elements. */
export async function copyUnannotated(path: string, copy: string, nodes: number[]): Promise<void> {
  await copyFile(path, copy, constants.COPYFILE_FICLONE);
  const file = await open(copy, "r+");
  try {
    const { size } = await file.stat();
    const read = async (length: number, fromEnd: number): Promise<Buffer> =>
      (await file.read(Buffer.alloc(length), 0, length, size - fromEnd - length)).buffer;
    const end = await read(8, 0);
    const fields = new Thrift(await read(end.readUInt32LE(), 8)).fields();
    const footer = struct(
      fields.map((field) => (field.id === FILE_SCHEMA ? { ...field, value: bareSchema(field.value, nodes) } : field)),
    );
    end.writeUInt32LE(footer.length);
    // A reader looks only at the last footer.
    await file.write(Buffer.concat([footer, end]), 0, footer.length + 8, size);
  } finally {
    await file.close();
  }
}
