import { defineTest, sameItems } from "marble-meta";
import initSqlJs, { type Database } from "sql.js";

let database: Database;

export async function beforeAll() {
  database = new (await initSqlJs()).Database();
  database.exec(`
    CREATE TABLE people (name TEXT, age INTEGER, city TEXT);
    CREATE TABLE cities (city TEXT, coastal INTEGER);
    CREATE INDEX by_age ON people (age);
    INSERT INTO people VALUES
      ('Ada', 36, 'Oslo'), ('Bo', NULL, 'Bern'), ('Cy', 19, NULL), ('Cy', 19, NULL);
    INSERT INTO cities VALUES ('Oslo', 1), ('Bern', 0), ('Lima', NULL);
  `);
}

export function afterAll() {
  database.close();
}

export const sql = defineTest({
  values: [
    { from: "people", predicate: "age > 30" },
    { from: "cities", predicate: "coastal OR city LIKE 'B%'" },
    { from: "people LEFT JOIN cities USING (city)", predicate: "coastal IN (1, NULL)" },
  ].map((query) => ({ ...query, filters: ["TRUE"] })),

  // For each row a predicate is true, false or NULL, so the three parts make up the whole.
  transformPartition() {
    const p = this.value.predicate;
    this.value.filters = [p, `NOT (${p})`, `(${p}) IS NULL`];
  },
  transformSubquery() {
    this.value.from = `(SELECT * FROM ${this.value.from})`;
  },

  _rows: (text: string) => database.exec(text)[0]?.values ?? [],
  execute({ note }) {
    const { from, filters } = this.value;
    const text = filters
      .map((filter) => `SELECT * FROM ${from} WHERE ${filter}`)
      .join(" UNION ALL ");
    note("SQL", text);
    return this._rows(text);
  },
  check: sameItems,
});
