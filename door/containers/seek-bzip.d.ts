declare module "seek-bzip" {
  const bzip: {
    /** Reads one stream, and throws if its checksums do not hold. */
    decode(
      input: { readByte(): number; read(to: Buffer, at: number, length: number): number },
      output: { writeByte(byte: number): void },
    ): void;
  };
  export default bzip;
}
