declare module "@pushcorn/hocon-parser" {
  const parser: { parse(options: { url: string; strict: boolean }): Promise<unknown> };
  export default parser;
}
