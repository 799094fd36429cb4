import { defineConfig } from "lakegate";

export default defineConfig({
  contracts: "contracts/datasets",
});
