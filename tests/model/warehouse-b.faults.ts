import { testHistories } from "./suite";

testHistories("warehouse", 350, 250);
