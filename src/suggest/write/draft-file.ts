import { basename, extname } from "node:path";
import type MagicString from "magic-string";
import { UsageError } from "../../definition/errors.js";
import { KNOWN_MEMBERS } from "../../definition/members.js";
import { parseModule, type Program, type Syntax } from "../../instrument/parse.js";
import { walk, type Node } from "../../instrument/walk.js";
import { readText } from "../../loader/decode.js";
import type { TestIdentity } from "../../report/report.js";
import { titleOf } from "../code.js";
import { isOfOneTest } from "../facts.js";

type Statement = Program["program"]["body"][number];
type Span = { start?: number | null; end?: number | null };
type ClassNode = Extract<Statement, { type: "ClassDeclaration" }>;

/** One export of a draft file. */
export interface DraftExport {
  exported: string;
  /** Its name within the file. */
  local: string;
  lines: number[];
  /** Keeps it from being run as a test. */
  hide(this: void, edited: MagicString): void;
  /** Gives it its local name and leaves it exported, if it has no name of its own. */
  bind?(this: void, edited: MagicString): void;
}

/** The user's file, and the edits that a test file needs of it. */
export class DraftFile {
  readonly text: string;
  readonly isTyped: boolean;
  readonly statements: Statement[];
  readonly exports: DraftExport[];
  /** The names that its top level has taken. */
  readonly names: Set<string>;
  private readonly syntax: Syntax;

  constructor(readonly path: string) {
    this.text = readText(path);
    this.syntax = extname(path).replace(/^\.[cm]?/, "") as Syntax;
    this.isTyped = this.syntax.startsWith("ts");
    this.statements = parseModule(this.text, this.syntax)?.program.body ?? [];
    this.names = new Set(this.statements.flatMap((it) => this.namesIn(it)));
    this.exports = this.statements.flatMap((it) => this.exportsOf(it));
  }

  /** The export that a test came from, and the code that gives the test. Throws `UsageError`. */
  find({ name, line, file }: TestIdentity): DraftExport & { code: string } {
    const [, stem, indices = ""] = /^(.*?)((?:\[\d+\])*)$/s.exec(name)!;
    const found =
      this.exports.find(({ exported }) => exported === stem) ??
      this.exports.find(({ lines }) => lines.includes(line));
    if (found !== undefined) return { ...found, code: found.local + indices };
    throw new UsageError(
      `${file}:${line}: Marble cannot add to "${name}" as it is exported. Write it as \`export const name = { … }\` or \`export class Name { … }\`.`,
    );
  }

  /** The class that the binding is, or that it is an instance of. */
  classOf(local: string): { name: string; node: ClassNode | undefined } {
    const declarations = this.statements.map(declarationOf);
    const made = this.variableOf(local)?.init;
    const name = made?.type === "NewExpression" ? this.textOf(made.callee) : local;
    const classes = declarations.filter((it) => it?.type === "ClassDeclaration");
    return { name, node: classes.find(({ id }) => (id?.name ?? local) === name) };
  }

  /** Whether the binding has the very type of an object literal. */
  isPlainLiteral(local: string): boolean {
    const variable = this.variableOf(local);
    return variable?.init?.type === "ObjectExpression" && this.textOf(variable.id) === local;
  }

  /** A class with the members of this one, but for those that state its relations. */
  withoutRelations(node: ClassNode, name: string): string {
    const kept = node.body.body.filter((member) => !isOfOneTest(nameOf(member)));
    const { superClass, superTypeParameters } = node;
    const parent = superClass
      ? ` extends ${this.textOf(superClass)}${superTypeParameters ? this.textOf(superTypeParameters) : ""}`
      : "";
    const members = kept.map((member) => `  ${this.textOf(member)}\n`).join("");
    return `${this.isTyped ? "abstract " : ""}class ${name}${parent} {\n${members}}`;
  }

  /** The members of the tests in a text of this file's language, but for `execute`. */
  testCodeIn(text: string): Span[] {
    const members: Span[] = [];
    const program = parseModule(text, this.syntax)?.program;
    if (program === undefined) return members;
    walk(program, (node) => {
      const all: Node[] =
        node.type === "ObjectExpression"
          ? node.properties
          : node.type === "ClassBody"
            ? node.body
            : [];
      const others = all.filter((it) => nameOf(it) !== "execute");
      if (others.length === all.length) return;
      members.push(
        { start: node.start, end: node.start! + 1 },
        ...others.filter((it) => isTestMember(nameOf(it))),
      );
    });
    return members;
  }

  /** A name like this one that the file does not have yet. It has it from then on. */
  newName(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.names.has(name); number++) name = wanted + number;
    this.names.add(name);
    return name;
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start!, end!);
  }

  private variableOf(local: string): Extract<Node, { type: "VariableDeclarator" }> | undefined {
    return this.statements
      .map(declarationOf)
      .flatMap((it) => (it?.type === "VariableDeclaration" ? it.declarations : []))
      .find(({ id }) => id.type === "Identifier" && id.name === local);
  }

  private namesIn(statement: Statement): string[] {
    if (statement.type === "ImportDeclaration")
      return statement.specifiers.map(({ local }) => local.name);
    const declaration = declarationOf(statement);
    const ids =
      declaration?.type === "VariableDeclaration" ? declaration.declarations : [declaration];
    return ids.flatMap((it) =>
      it && "id" in it && it.id
        ? (this.textOf(it.id)
            .split(/:(?![^{]*\})/)[0]!
            .match(/[\p{ID_Continue}$]+/gu) ?? [])
        : [],
    );
  }

  private exportsOf(statement: Statement): DraftExport[] {
    if (
      statement.type !== "ExportNamedDeclaration" &&
      statement.type !== "ExportDefaultDeclaration"
    )
      return [];
    const { declaration } = statement;
    const linesOf = (local: string): number[] =>
      this.statements
        .filter((it) => it === statement || this.namesIn(it).includes(local))
        .map((it) => it.loc!.start.line);
    const entry = (exported: string, local: string, hide: DraftExport["hide"]): DraftExport => ({
      exported,
      local,
      lines: linesOf(local),
      hide,
    });
    const startWith = (text: string) => (edited: MagicString) => {
      const keywords = /^export\s+(?:default\b\s*)?/.exec(this.textOf(statement))![0];
      edited.overwrite(statement.start!, statement.start! + keywords.length, text);
    };
    const drop = (edited: MagicString): void =>
      void edited.remove(statement.start!, statement.end!);

    if (statement.type === "ExportDefaultDeclaration") {
      if (declaration!.type === "Identifier")
        return [entry("default", this.textOf(declaration!), drop)];
      const [declared] = this.namesIn(statement);
      if (declared !== undefined) return [entry("default", declared, startWith(""))];
      const title = titleOf([basename(this.path).split(".")[0]!]).replace(/^\d*/, "");
      const local = this.newName(
        `${title.charAt(0).toLowerCase()}${title.slice(1)}${title ? "Draft" : "draft"}`,
      );
      const isClass = declaration!.type === "ClassDeclaration";
      const hide = (edited: MagicString): void => {
        startWith(isClass ? "" : `const ${local} = `)(edited);
        if (isClass) edited.appendLeft(declaration!.start! + "class".length, ` ${local}`);
      };
      const bind = (edited: MagicString): void => {
        hide(edited);
        edited.appendLeft(statement.end!, `\nexport default ${local};`);
      };
      return [{ ...entry("default", local, hide), bind }];
    }
    if (declaration) return this.namesIn(statement).map((name) => entry(name, name, startWith("")));
    if (statement.source) return [];
    const left = new Set(statement.specifiers);
    return statement.specifiers.flatMap((specifier) => {
      if (specifier.type !== "ExportSpecifier") return [];
      return entry(this.textOf(specifier.exported), specifier.local.name, (edited) => {
        const rest = statement.specifiers.filter((it) => left.has(it) && it !== specifier);
        left.delete(specifier);
        const list = rest.map((it) => this.textOf(it)).join(", ");
        edited.overwrite(statement.start!, statement.end!, list && `export { ${list} };`);
      });
    });
  }
}

const nameOf = (member: Node): string =>
  "key" in member && member.key.type === "Identifier" ? member.key.name : "";

const isTestMember = (name: string): boolean => KNOWN_MEMBERS.has(name) || isOfOneTest(name);

const declarationOf = (statement: Statement) =>
  statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration"
    ? statement.declaration
    : statement;
