// A history takes seconds to play, so it shrinks only in the ways that shorten it most: by leaving steps out.
import fc from "fast-check";
import type { History } from "./histories";

/** Leave out `size` steps that end before `end`. */
type Cut = { size: number; end: number };

/** From the last steps to the first, in ever smaller runs. After a cut that still fails, it goes on from that cut. */
function* shorter({ contract, steps }: History, from: Cut): IterableIterator<fc.Value<History>> {
  for (let { size, end } = from; size > 0; [size, end] = [size >> 1, steps.length])
    for (; end > 0; end -= size) {
      const start = Math.max(0, end - size);
      yield new fc.Value({ contract, steps: steps.toSpliced(start, end - start) }, { size, end: start });
    }
}

export class Shrinking extends fc.Arbitrary<History> {
  constructor(private readonly drawn: fc.Arbitrary<History>) {
    super();
  }

  generate(random: fc.Random): fc.Value<History> {
    return new fc.Value(this.drawn.generate(random, undefined).value, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is History {
    return Array.isArray((value as History | undefined)?.steps);
  }

  shrink(history: History, from: unknown = { size: 4, end: history.steps.length }): fc.Stream<fc.Value<History>> {
    return new fc.Stream(shorter(history, from as Cut));
  }
}
