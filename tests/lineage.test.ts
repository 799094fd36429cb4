import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { Lakegate } from "./support/command";
import { ordersCsv, textFile } from "./support/orders";

test("runs tell a receiver of their start and end, and one that hangs or is dead fails no run", async () => {
  const events: any[] = [];
  let answers = true;
  const receiver = createServer(async (request, response) => {
    events.push(await json(request));
    if (answers) response.end();
  });
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  const lakegate = Lakegate.withContracts(
    {},
    `{ lineage: { url: "http://127.0.0.1:${(receiver.address() as AddressInfo).port}/api/v1/lineage" } }`,
  );
  lakegate.shipContracts("orders");
  const drop = (tag: string) => lakegate.record("ingest", "orders", textFile("a.csv", ordersCsv(tag, 3)));
  try {
    await drop("a");
    await lakegate.record("ingest", "orders", textFile("b.csv", "nothing\n1\n"));
    expect(events).toMatchObject([
      {
        eventType: "START",
        job: { namespace: "lakegate", name: "orders" },
        run: { runId: expect.stringMatching(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/) },
      },
      {
        eventType: "COMPLETE",
        run: { runId: events[0].run.runId },
        outputs: [{ name: "orders", outputFacets: { outputStatistics: { rowCount: 3 } } }],
      },
      { eventType: "START" },
      { eventType: "FAIL", outputs: [], run: { facets: { errorMessage: { message: "MISSING_COLUMNS" } } } },
    ]);
    answers = false;
    expect(await drop("b")).toMatchObject({ status: "published" });
  } finally {
    receiver.close().closeAllConnections();
  }
  expect(await drop("c")).toMatchObject({ status: "published" });
  expect(await lakegate.json("logs", "last")).toContainEqual(expect.objectContaining({ step: "Lineage" }));
});
