import MagicString from "magic-string";
import type { TestIdentity } from "../../report/report.js";
import type { DraftFacts, SuggestedRelation } from "../suggestions.js";
import { groupBy } from "../../values/group-by.js";
import { titleOf } from "../code.js";
import { DraftFile } from "./draft-file.js";
import { Imports } from "./imports.js";
import { moveImports } from "./move.js";
import { testCode, type Base } from "./test-code.js";

/** A draft, and the relations that are to be written for it. */
export interface Finished {
  test: TestIdentity;
  /** Undefined if it was skipped, or its job died. */
  draft: DraftFacts | undefined;
  relations: SuggestedRelation[];
}

export interface TestFile {
  text: string;
  /** The name of the test that each relation is in. */
  tests: Map<SuggestedRelation, string>;
  /** Whether the text at an offset may be code under test, as against that of a test. */
  isSubject(this: void, offset: number): boolean;
}

const NOTICE = `// \`marble suggest\` observed the relations below in today's code, so they may reflect its bugs.
// Confirm that each is wanted, and delete those that are not.`;

/** The text of the draft's file with tests added, as it would be at `target`. Throws `UsageError`. */
export function composeFile(path: string, drafts: Finished[], target = path): TestFile {
  const file = new DraftFile(path);
  const edited = new MagicString(file.text);
  const imports = new Imports(file);
  const tests: TestFile["tests"] = new Map();
  const blocks: string[] = [];
  for (const { test, draft: facts, relations } of drafts) {
    const isDraft = test.transforms.length === 0 || facts?.hasCheck === false;
    if (!isDraft && relations.length === 0) continue;
    const found = file.find(test);
    if (isDraft && relations.length === 0)
      blocks.push(`// No relation held for this draft.\nvoid ${found.local};`);
    if (isDraft) found.hide(edited);
    else found.bind?.(edited);
    if (facts === undefined || relations.length === 0) continue;
    const base: Base = {
      code: found.code,
      facts,
      isTyped: file.isTyped,
      imports,
      hasOptionalInput: file.isTyped && !file.isPlainLiteral(found.local),
    };
    const stem =
      (found.exported === "default" ? found.local.replace(/(?<=.)Draft$/, "") : found.exported) +
      titleOf([found.code.slice(found.local.length)]);
    if (facts.form !== "object") blocks.push(...prepareClass(file, base));
    blocks.push(...nameOutputType(file, base, relations, stem));
    for (const group of groupBy(relations, ({ check }) => check.code).values()) {
      const name = file.newName(
        (facts.form === "object" ? stem : titleOf([stem])) + group[0]!.check.title,
      );
      for (const relation of group) tests.set(relation, name);
      blocks.push(testCode(name, group, base));
    }
  }
  imports.addTo(edited);
  moveImports(file, target, edited);
  const own = edited.toString().trimEnd();
  const ofTests = file.testCodeIn(own);
  return {
    text: `${[own, NOTICE, ...blocks].join("\n\n")}\n`,
    tests,
    isSubject: (offset) =>
      offset < own.length && !ofTests.some(({ start, end }) => start! <= offset && offset < end!),
  };
}

/** A subclass would inherit the transforms and the check, so a class that has them is copied. */
function prepareClass(file: DraftFile, base: Base): string[] {
  const { name, node } = file.classOf(base.code);
  base.code = name;
  if (node === undefined || (!base.facts.hasTransforms && !base.facts.hasCheck)) return [];
  base.code = file.newName(`${name}Draft`);
  return [file.withoutRelations(node, base.code)];
}

/** Only `defineTest` types the parameters of its members. */
function nameOutputType(
  file: DraftFile,
  base: Base,
  relations: SuggestedRelation[],
  stem: string,
): string[] {
  const { form, hasHelpers, output } = base.facts;
  const isRead = relations.some(
    ({ expectation, check }) => expectation || check.code.includes("(output"),
  );
  if (!file.isTyped || !isRead) return [];
  // The output may be declared wider than it ever was, as `number | undefined`.
  base.outputType = output;
  if (output !== undefined || (form === "object" && !hasHelpers)) return [];
  base.outputType = file.newName(`${titleOf([stem])}Output`);
  const execute = form === "object" ? `typeof ${base.code}.execute` : `${base.code}["execute"]`;
  return [`type ${base.outputType} = Awaited<ReturnType<${execute}>>;`];
}
