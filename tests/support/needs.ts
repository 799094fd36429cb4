/** Tests that need a program skip with a reason on a laptop that lacks it, and fail in CI. */
export function describeNeeding(name: string, missing: string | undefined, body: () => void): void {
  if (missing === undefined) return describe(name, body);
  if (process.env.CI === "true") {
    return test(name, () => {
      throw new Error(missing);
    });
  }
  process.stderr.write(`Skipping "${name}": ${missing}\n`);
  describe.skip(name, body);
}
