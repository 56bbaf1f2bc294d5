import type MagicString from "magic-string";
import { blankLiterals } from "../../values/inspect/blank-literals.js";
import { titleOf } from "../code.js";
import type { DraftFile } from "./draft-file.js";

const EXPORTS = {
  "marble-meta":
    "atLeast atMost by closeTo defineTest equal like sameItems subset superset ExpectationContext",
  "marble-meta/transforms": "assign at lists numbers objects points prose respell text transformed",
};
const MODULE_OF = new Map(
  Object.entries(EXPORTS).flatMap(([module, names]) => names.split(" ").map((it) => [it, module])),
);
/** A name that is neither a member nor a key. */
const FREE_NAME = /(?<![\w$]|[^.]\.)[A-Za-z]+(?![\w$:])/g;

/** What the added code takes from Marble, under names that the user's code does not have. */
export class Imports {
  private readonly added = new Map<string, string>();

  constructor(private readonly file: DraftFile) {}

  /** Notes what the code needs, and returns it with the names that this file has for those. */
  use(code: string): string {
    const names = [...blankLiterals(code).matchAll(FREE_NAME)].filter(([name]) =>
      MODULE_OF.has(name),
    );
    return names.reduceRight(
      (text, { 0: name, index }) =>
        text.slice(0, index) + this.localName(name) + text.slice(index + name.length),
      code,
    );
  }

  addTo(edited: MagicString): void {
    const { statements, text } = this.file;
    const lines: string[] = [];
    for (const module of Object.keys(EXPORTS)) {
      const specifiers = [...this.added]
        .filter(([name]) => MODULE_OF.get(name) === module)
        .map(
          ([name, local]) =>
            `${/^[A-Z]/.test(name) ? "type " : ""}${name}${local === name ? "" : ` as ${local}`}`,
        )
        .sort()
        .join(", ");
      if (specifiers === "") continue;
      const last = this.namedImports(module).at(-1);
      if (last === undefined) lines.push(`import { ${specifiers} } from "${module}";\n`);
      else edited.appendLeft(last.end!, `, ${specifiers}`);
    }
    const first = statements[0]!;
    if (first.type === "ImportDeclaration") edited.appendLeft(first.start!, lines.join(""));
    else edited.appendLeft(/^#!.*\n|^/.exec(text)![0].length, `${lines.join("")}\n`);
  }

  private localName(name: string): string {
    const { file, added } = this;
    const present = this.namedImports(MODULE_OF.get(name)!).find(
      (it) => file.textOf(it.imported) === name,
    );
    if (present !== undefined) return present.local.name;
    if (!added.has(name))
      added.set(name, file.newName(file.names.has(name) ? `stock${titleOf([name])}` : name));
    return added.get(name)!;
  }

  private namedImports(module: string) {
    return this.file.statements
      .filter((it) => it.type === "ImportDeclaration")
      .filter(({ source, importKind }) => source.value === module && importKind !== "type")
      .flatMap(({ specifiers }) => specifiers.filter((it) => it.type === "ImportSpecifier"));
  }
}
