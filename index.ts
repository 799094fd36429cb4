// With "lakegate/client", the whole public API.
export * from "@lakegate/client/project/contract-api";
