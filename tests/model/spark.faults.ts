import { missingJava } from "@lakegate/targets/local/spark";
import { describeNeeding } from "../support/needs";
import { testHistories } from "./suite";

describeNeeding("on Spark", missingJava(), () => {
  testHistories("lakehouse", 0, 12);
  testHistories("stream", 0, 8);
});
