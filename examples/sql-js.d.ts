// sql.js ships no types. This is the part that sql.meta.ts uses.
declare module "sql.js" {
  export interface Database {
    exec(sql: string): { values: unknown[][] }[];
    close(): void;
  }
  export default function initSqlJs(): Promise<{ Database: new () => Database }>;
}
