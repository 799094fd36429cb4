import { defineDataset, z } from "lakegate";
import { compilePlan } from "@lakegate/contracts/plan";
import { deliver } from "./engine";
import { textFile } from "./orders";

export const planFor = (shape: z.ZodRawShape, rest: object = {}) =>
  compilePlan(
    defineDataset({ name: "t", source: { kind: "dropped", onNewBytes: "replace" }, schema: z.object(shape), ...rest }),
  );

/** What the door and the DuckDB engine make of a file: its rows as lists, in sorted order. */
export async function reading(content: string | Buffer, shape: z.ZodRawShape, rest: object = {}, name = "file") {
  const { published, rejects, admitted } = await deliver(planFor(shape, rest), textFile(name, content));
  return {
    rows: published.map((row) => Object.values(row)),
    rejects: rejects.map(({ position, rules }) => [position, ...rules]),
    warnings: admitted.warnings,
  };
}

export const refusal = (reason: string, message: RegExp) => ({
  verdict: { reason, message: expect.stringMatching(message) },
});
export const saying = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));
