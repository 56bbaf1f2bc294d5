import { defineTest, equal } from "marble-meta";
import { via } from "marble-meta/transforms";
import YAML from "yaml";

const trip = (options: object) =>
  via(function () {
    return YAML.parse(YAML.stringify(this.value, options));
  });

export const roundTrip = defineTest({
  generate: ({ random }) => random.string({ alphabet: "a \n:-#'" }),
  execute() {
    return this.value;
  },
  transformDefault: trip({}),
  transformNarrow: trip({ lineWidth: 1, minContentWidth: 0 }),
  transformIndent: trip({ indent: 4 }),
  transformFolded: trip({ blockQuote: "folded" }),
  transformFlow: trip({ collectionStyle: "flow" }),
  transformDouble: trip({ defaultStringType: "QUOTE_DOUBLE", doubleQuotedMinMultiLineLength: 1 }),
  check: equal,
});
