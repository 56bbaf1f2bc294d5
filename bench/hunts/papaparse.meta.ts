import { defineTest, equal } from "marble-meta";
import { respell } from "marble-meta/transforms";
import Papa from "papaparse";

export const papa = [false, true].map((header) =>
  defineTest({
    generate: ({ random }) =>
      random.array(() => `a;${random.pick(["a", '"\n"'])}`, { min: 2 }).join("\n"),
    execute() {
      return Papa.parse(this.value, { header, skipEmptyLines: true, comments: "#" }).data;
    },
    ...respell.csv({ delimiter: ";", bom: true, blankLines: true, comment: "#" }),
    check: equal,
  }),
);
