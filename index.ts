// The whole public API. Everything else is reached through the `lakegate` command.
export { z } from "zod";
export { decimal, timestamp } from "./contracts/column-types";
export { defineDataset, type Dataset } from "./contracts/dataset";
export { defineConfig, type Config } from "./lake/settings";
