import { testHistories } from "./suite";

testHistories("warehouse", 0, 8);
