// PostgreSQL, MariaDB and one Spark session, for the tests of a file.
import { createHmac } from "node:crypto";
import { type Connection, createConnection } from "mysql2/promise";
import { Client } from "pg";
import { missingJava } from "@lakegate/targets/local/spark";
import { type Answer, Extractor } from "./extraction";
import { missingMariaDB, startMariaDB } from "./mariadb";
import { missingPostgres, startPostgres } from "./postgres";
import type { DatabaseServer } from "./servers";

export const HASH_KEY = "a key that is longer than one block of SHA-256, and so is itself hashed first";
export const hmac = (text: string): string => createHmac("sha256", HASH_KEY).update(text).digest("hex");
export const column = ({ rows }: Answer, name: string): unknown[] => rows.map((row) => row[name]).sort();
export const byId = ({ rows }: Answer): Record<string, object> => Object.fromEntries(rows.map((row) => [row.id, row]));

export type Engine = "postgres" | "mariadb";

export function profile(
  engine: Engine,
  table: string,
  jdbc: object,
  into: string,
  load: object = {},
  transform: object[] = [],
) {
  const database = engine === "postgres" ? "postgres" : "sales";
  return {
    extract: { secret: `env:${engine}`, jdbc: { database, table, "extract-type": "incremental", ...jdbc } },
    transform,
    load: { iceberg: { table: `lake.sales.${into}` }, ...load },
  };
}

export const keyed = { "primary-key": "id" };
export const missingForExtraction = (): string | undefined => missingJava() ?? missingPostgres() ?? missingMariaDB();

export function useDatabases() {
  const lake = new Extractor();
  const servers = {} as Record<Engine, DatabaseServer>;
  let [postgres, mariadb] = [] as unknown as [Client, Connection];

  function login(engine: Engine, more: object = {}): void {
    const { port, user, password } = servers[engine];
    lake.env[engine] = JSON.stringify({ engine, host: "127.0.0.1", port, username: user, password, ...more });
  }
  async function connect(): Promise<Client> {
    const client = new Client({ ...servers.postgres, host: "127.0.0.1" });
    await client.connect();
    return client;
  }
  function connectMariaDB(): Promise<Connection> {
    const { port, user, password } = servers.mariadb;
    return createConnection({ host: "127.0.0.1", port, user, password, multipleStatements: true });
  }
  const ask = async (engine: Engine, sql: string): Promise<any[]> =>
    engine === "postgres" ? (await postgres.query(sql)).rows : ((await mariadb.query(sql))[0] as any[]);

  beforeAll(async () => {
    lake.start();
    [servers.postgres, servers.mariadb] = await Promise.all([startPostgres(), startMariaDB()]);
    [postgres, mariadb] = await Promise.all([connect(), connectMariaDB()]);
    await mariadb.query("CREATE DATABASE sales; USE sales; SET sql_mode = '', time_zone = '+00:00'");
    await mariadb.query("SET GLOBAL time_zone = '+05:30'");
  });
  beforeEach(() => {
    lake.env.LAKEGATE_HASH_KEY = HASH_KEY;
    for (const engine of ["postgres", "mariadb"] as const) login(engine);
  });
  afterAll(async () => {
    await Promise.all([postgres?.end(), mariadb?.end(), lake.stop()]);
    await Promise.all(Object.values(servers).map((server) => server.stop()));
  });
  const [pg, maria] = (["postgres", "mariadb"] as const).map((engine) => ({
    query: (sql: string) => ask(engine, sql),
  }));
  return { lake, servers, pg: pg!, maria: maria!, ask, login, connect, connectMariaDB };
}
