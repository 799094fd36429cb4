import { testHistories } from "./suite";

testHistories("warehouse", 100, 250);
