import { defineTest, equal, like, sameItems } from "marble-meta";
import { lists, via } from "marble-meta/transforms";
import alasql from "alasql";

function select(rows: (number | null)[][], what: string, rest = ""): unknown[] {
  const db = new alasql.Database();
  db.exec("CREATE TABLE t (a INT, b INT)");
  for (const [a, b] of rows) db.exec(`INSERT INTO t VALUES (${a}, ${b})`);
  return db.exec(`SELECT ${what} FROM t ${rest}`);
}

export const where = ["a < b", "a IN (0, 1)", "a BETWEEN 0 AND 1"].map((p) =>
  defineTest({
    generate: like([
      [0, 1],
      [1, null],
    ]),
    execute() {
      return select(this.value, "*");
    },
    transformPartition: via(function () {
      return [p, `NOT (${p})`, `(${p}) IS NULL`].flatMap((q) =>
        select(this.value, "*", `WHERE ${q}`),
      );
    }),
    check: sameItems,
  }),
);

export const aggregate = [
  "SUM(a)",
  "AVG(a)",
  "MIN(a)",
  "MAX(a)",
  "COUNT(a)",
  "COUNT(DISTINCT a)",
  "SUM(DISTINCT a)",
  "MEDIAN(a)",
  "STDEV(a)",
].map((name) =>
  defineTest({
    name,
    generate: like<(number | null)[][]>([
      [0, 0],
      [1, 0],
    ]),
    execute() {
      return select(this.value, name);
    },
    transformShuffle: lists.shuffle(),
    transformNull: lists.insert([null, 0]),
    check: equal,
  }),
);
