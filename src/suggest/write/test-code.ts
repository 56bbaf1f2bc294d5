import type { DraftFacts, SuggestedRelation } from "../suggestions.js";
import { quote } from "../../values/print/escape.js";
import { arrowCode, keyCode, memberCode } from "../code.js";
import type { Imports } from "./imports.js";
import { commentLines, layOut } from "./layout.js";

/** What the tests of one draft are built on. */
export interface Base {
  /** The code of the object to take members from, or of the class to extend. */
  code: string;
  facts: DraftFacts;
  isTyped: boolean;
  imports: Imports;
  /** Whether its type makes its input optional, as that of `defineTest` does. */
  hasOptionalInput: boolean;
  /** The name of the output's type, where the compiler has to be told it. */
  outputType?: string | undefined;
}

/** Every combination of more transforms than this would make a slow test. */
const MOST_TO_COMBINE = 6;

/** One exported test, of relations that have the same check. */
export function testCode(name: string, relations: SuggestedRelation[], base: Base): string {
  const { code, facts, imports, outputType } = base;
  const isClass = facts.form !== "object";
  const field = (key: string, value: string): string => {
    return layOut(isClass ? `${key} = ${value};` : `${keyCode(key)}: ${value},`);
  };
  const needsTypes = base.isTyped && (isClass || facts.hasHelpers);
  const typed = (text: string): string =>
    text
      .replace(
        /\(output(?=\) => |, \{ returned)/,
        outputType === undefined ? "$&" : `$&: ${outputType}`,
      )
      .replace(/^\(baseline, output\)/, needsTypes ? "(baseline: unknown, output: unknown)" : "$&");

  const withThis = (text: string): string =>
    base.isTyped ? text.replace("function () {", "function (this: { value: string }) {") : text;

  const lines = isClass ? [] : inherited(base, field);
  if (facts.hasName) lines.push(field("name", quote(name)));
  if (facts.examples !== undefined) lines.push(field("generate", likeCode(base)));
  for (const { sentence, transform, expectation } of relations) {
    const method = `transform${transform.name}`;
    lines.push(...commentLines(sentence));
    if (transform.isBody)
      lines.push(`${method}() {\n    ${transform.code}\n  }${isClass ? "" : ","}`);
    else lines.push(field(method, withThis(imports.use(transform.code))));
    if (expectation === undefined) continue;
    const type = base.isTyped ? `: ExpectationContext<${transform.returns}>` : "";
    const context =
      /\breturned\b/.test(expectation) && transform.returns ? `, { returned }${type}` : "";
    lines.push(
      field(
        `expect${transform.name}`,
        typed(
          imports.use(
            arrowCode(`output${context}`, base.isTyped ? withCast(expectation) : expectation),
          ),
        ),
      ),
    );
  }
  lines.push(field("check", typed(imports.use(relations[0]!.check.code))));
  const settings = settingsCode(relations, facts);
  if (settings !== undefined) lines.push(field("marble", settings));

  const body = `{\n${lines.map((line) => `  ${line}\n`).join("")}}`;
  if (isClass) return `export class ${name} extends ${code} ${body}`;
  // `defineTest` takes a helper whose name has no `_` in front for a misspelt member.
  return `export const ${name} = ${facts.hasHelpers ? body : `${imports.use("defineTest")}(${body})`};`;
}

/** The compiler widens a tuple, or a literal in a list, that an expectation builds. */
function withCast(expectation: string): string {
  if (!/\w\[\d\]|\[\.\.\.[\w.]+, ["{[]/.test(expectation)) return expectation;
  return `${expectation.startsWith("[") ? expectation : `(${expectation})`} as typeof output`;
}

/** A finished test must not pass its transforms on, since they go with its own check. */
function inherited(base: Base, field: (key: string, value: string) => string): string[] {
  const { code, facts } = base;
  if (!facts.hasTransforms) return [`...${code},`];
  return facts.members.map((key) => field(key, memberOf(base, key)));
}

function memberOf({ code, facts, hasOptionalInput }: Base, key: string): string {
  if (facts.form === "class") return memberCode("this", key);
  const isInput = ["value", "values", "generate"].includes(key);
  return memberCode(code, key) + (isInput && hasOptionalInput ? "!" : "");
}

function likeCode(base: Base): string {
  const { facts, imports } = base;
  const examples = memberOf(base, facts.examples!);
  return `${imports.use("like")}(${facts.examples === "values" ? "..." : ""}${examples})`;
}

function settingsCode(relations: SuggestedRelation[], facts: DraftFacts): string | undefined {
  const names = relations.map(({ transform }) => transform.name);
  const pairs = relations.flatMap(({ transform, rivals }) =>
    rivals
      .filter((it) => names.includes(it))
      .map((it) => `["transform${it}", "transform${transform.name}"]`),
  );
  const { settings } = relations[0]!.check;
  const added = [
    ...(pairs.length > 0 ? [`exclusive: [${pairs.join(", ")}]`] : []),
    ...(relations.length > MOST_TO_COMBINE && !settings ? ["maxSize: 2"] : []),
  ];
  const { duration: _, ...withoutDuration } = facts.settings;
  const own = Object.entries(settings ? { ...withoutDuration, ...settings } : facts.settings).map(
    ([key, value]) => `${key}: ${JSON.stringify(value)}`,
  );
  const isInherited = added.length === 0 && !settings && !facts.hasTransforms;
  return isInherited || added.length + own.length === 0
    ? undefined
    : `{ ${[...own, ...added].join(", ")} }`;
}
