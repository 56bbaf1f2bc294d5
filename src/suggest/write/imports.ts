import type MagicString from "magic-string";
import type { Node } from "../../instrument/walk.js";
import { blankLiterals } from "../../values/inspect/blank-literals.js";
import { titleOf } from "../code.js";
import type { DraftFile } from "./draft-file.js";
import { importCode } from "./layout.js";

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
    const { file } = this;
    const [first] = file.statements;
    const isAmongImports = first!.type === "ImportDeclaration";
    const own = file.statements.findLast(
      (it) => it.type === "ImportDeclaration" && it.source.value in EXPORTS,
    );
    const lines: string[] = [];
    for (const module of Object.keys(EXPORTS)) {
      const added = [...this.added]
        .filter(([name]) => MODULE_OF.get(name) === module)
        .map(
          ([name, local]) =>
            `${/^[A-Z]/.test(name) ? "type " : ""}${name}${local === name ? "" : ` as ${local}`}`,
        );
      if (added.length === 0) continue;
      const present = this.importsOf(module).find(({ specifiers }) =>
        specifiers.every((it) => it.type === "ImportSpecifier"),
      );
      const line = importCode(
        [...(present?.specifiers ?? []).map((it) => file.textOf(it)), ...added].sort(),
        module,
      );
      if (present === undefined) lines.push(line);
      else edited.overwrite(present.start!, present.end!, line);
    }
    if (lines.length === 0) return;
    const text = lines.join("\n");
    if (own !== undefined) edited.appendRight(own.end!, `\n${text}`);
    else if (isAmongImports) edited.appendLeft(first!.start!, `${text}\n`);
    else edited.appendLeft(/^#!.*\n|^/.exec(file.text)![0].length, `${text}\n\n`);
  }

  private localName(name: string): string {
    const { file, added } = this;
    const present = this.importsOf(MODULE_OF.get(name)!)
      .flatMap(({ specifiers }) => specifiers.filter((it) => it.type === "ImportSpecifier"))
      .find((it) => file.textOf(it.imported) === name);
    if (present !== undefined) return present.local.name;
    if (!added.has(name))
      added.set(name, file.newName(file.names.has(name) ? `stock${titleOf([name])}` : name));
    return added.get(name)!;
  }

  private importsOf(module: string): Extract<Node, { type: "ImportDeclaration" }>[] {
    return this.file.statements
      .filter((it) => it.type === "ImportDeclaration")
      .filter(({ source, importKind }) => source.value === module && importKind !== "type");
  }
}
