// What a contract or the settings file can import from "lakegate".
export { z } from "zod";
export { decimal, json, timestamp } from "@lakegate/contracts/column-types";
export { defineDataset, type Dataset } from "@lakegate/contracts/dataset";
export { defineConfig, type Config } from "@lakegate/lake/settings/settings";
