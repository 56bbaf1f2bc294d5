import { defineTest, equal } from "marble-meta";
import { text } from "marble-meta/transforms";
import { parseCsv } from "./csv";

export const csv = defineTest({
  values: ["name,age\nAda,36\n", 'city,note\nOslo,"cold, dark"\n', "a,,c\n"],
  execute() {
    return parseCsv(this.value);
  },
  transformQuote() {
    this.value = this.value.replaceAll(/^\w+/gm, '"$&"');
  },
  transformAddRow() {
    this.value += "x,y\n";
  },
  expectAddRow: (rows) => [...rows, ["x", "y"]],
  transformBlankLines: text.blankLines(),
  transformCrlf: text.crlf(),
  check: equal,
});
