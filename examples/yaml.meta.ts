import { defineTest, equal } from "marble-meta";
import { text } from "marble-meta/transforms";
import { parse } from "yaml";

export const yaml = defineTest({
  values: [
    "name: marble\ntags: [test, runner]\n",
    "servers:\n  - host: a\n    port: 80\n  - host: b\nretries: 3\n",
    "script: |\n  build\n  test\nquoted: 'not # a comment'\n",
    "base: &base\n  debug: false\ncopy: *base\n",
  ],

  transformComments() {
    this.value = this.value.replaceAll(/^(?=\w)/gm, "# a comment\n");
  },
  transformIndent() {
    this.value = this.value.replaceAll(/^(?!---)(?=.)/gm, "  ");
  },
  transformDocumentMarker() {
    this.value = `---\n${this.value}`;
  },
  transformCrlf: text.crlf(),

  execute(): unknown {
    return parse(this.value);
  },
  check: equal,
});
