// Runs that take rows back or away, under the same kills as those that bring them.
import { filesHolding } from "./support/search";
import { HOURS, LONG, survive } from "./support/surviving";
import { dropped, Feed } from "./support/tables";

jest.setTimeout(HOURS);
const SCHEMA = "schema: z.object({ id: z.int32(), v: z.string() })";
const TABLES = Object.entries({ plain: SCHEMA, keyed: `${SCHEMA}, key: ["id"]` }).slice(LONG ? 0 : 1);
const kills = (boundaries: string[], random: number) =>
  LONG ? { boundaries, random } : { boundaries: ["Gate"], random: 1 };
const reading = (feed: Feed) => ({
  lakegate: feed.lakegate,
  read: async () => [await feed.rows()],
  catalog: () => feed.catalog(),
});

test.each(TABLES)("a rollback, in a %s table", async (kind, contract) => {
  const feed = Feed.of(dropped("replace", contract));
  await feed.send("a.csv", "1,a 2,b");
  await survive({
    kind: `rollback, ${kind}`,
    ...reading(feed),
    ...kills(["Open", "Gate", "LoadDuckDB"], 62),
    // By turns, the batch has a version to return to, and has none.
    round: async (n) => ({
      args: ["rollback", (await feed.send(n % 2 ? "a.csv" : "b.csv", `3,v${n}`)).runId],
      before: [n % 2 ? `3,v${n}` : `1,a 2,b 3,v${n}`],
      after: ["1,a 2,b"],
      alreadyDone: /took it back/,
    }),
  });
});

test.each(TABLES)("an erasure, from a %s table", async (kind, contract) => {
  const feed = Feed.of(dropped("replace", contract));
  const { lakegate } = feed;
  const who = (n: number) => `person-${n}-of-ours`;
  let last = 0;
  const holders = async () => (await filesHolding(lakegate.home, who(last))).filter((name) => !name.startsWith("raw/"));
  await survive({
    kind: `erase, ${kind}`,
    ...reading(feed),
    ...kills(["Open", "Erase", "Gate", "LoadDuckDB"], 56),
    round: async (n) => {
      if (n > 0) expect({ n, left: await holders() }).toEqual({ n, left: [] });
      await feed.send("a.csv", `1,v${n} 2,${who((last = n))}`);
      return {
        args: ["erase", "t", "--where", `v=${who(n)}`, "--yes"],
        before: [`1,v${n} 2,${who(n)}`],
        after: [`1,v${n}`],
      };
    },
  });
  expect(await holders()).toEqual([]);
});

test("a rebuild", async () => {
  const feed = Feed.of(dropped("replace", SCHEMA));
  await feed.send("a.csv", "1,a 2,b");
  await feed.send("b.csv", "2,c");
  const rows = ["1,a 2,c", "1,a 2,b 2,c"];
  await survive({
    kind: "rebuild",
    ...reading(feed),
    ...kills(["Open", "Gate", "LoadDuckDB"], 127),
    round: async (n) => {
      feed.lakegate.setContract("t", dropped("replace", n % 2 ? SCHEMA : `${SCHEMA}, key: ["id"]`));
      return { args: ["rebuild", "t"], before: [rows[(n + 1) % 2]], after: [rows[n % 2]] };
    },
    // It follows a batch at a time. `verify` checks it at the end.
    catalog: undefined,
  });
});

test("a drop, and its rollback", async () => {
  const feed = Feed.of(dropped("replace", SCHEMA));
  const { lakegate } = feed;
  await feed.send("a.csv", "1,a");
  await feed.send("b.csv", "2,b");
  const [whole, none] = [["1,a 2,b"], ["no table"]];
  await survive({
    kind: "drop and its rollback",
    lakegate,
    ...kills(["Open", "Open", "Gate", "Gate", "LoadDuckDB", "LoadDuckDB"], 114),
    round: async (n) => {
      if (n % 2 === 0) return { args: ["drop", "t", "--yes"], before: whole, after: none };
      const { by } = (await lakegate.json("history", "t"))[0];
      return {
        args: ["rollback", by],
        before: none,
        after: whole,
        alreadyDone: /Nothing that run .* dropped is missing/,
      };
    },
    read: async () => [
      await feed.rows().catch((error) => (/does not exist|no table/i.test(error.message) ? none[0] : error.message)),
    ],
  });
});
