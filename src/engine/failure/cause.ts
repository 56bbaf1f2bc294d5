// When two failures are taken for one bug. No rule can be sure, so grouped failures are all kept.

import type { ErrorReport, Failure, StackFrame } from "../../report/outcome.js";
import { digest } from "../../values/digest.js";
import { sourceOf } from "../../values/inspect/reflect.js";
import type { PreparedTest } from "../prepared-test.js";
import type { RawFailure } from "./raw-failure.js";

const QUOTED = /(?<!\w)(["'`]).*?\1/g;
const WORD = /[\p{L}\p{N}_]+/gu;

const placeOf = (frame: StackFrame | undefined): string =>
  frame === undefined ? "" : `${frame.file}:${frame.line}:${frame.column}`;

const typeOf = ({ text }: ErrorReport): string => /^\w*/.exec(text)![0];

/** An error's first line without the values in it: quotations, numbers and words of the inputs. */
function wordingOf({ text }: ErrorReport, inputs = ""): string {
  const given = new Set(inputs.replace(/\\[nrt]/g, " ").match(WORD));
  const words = text.split("\n", 1)[0]!.replace(QUOTED, "").match(WORD) ?? [];
  // A short word, such as "a", would be in some inputs by chance and not in others.
  return words.filter((it) => it.length > 2 && !/\d/.test(it) && !given.has(it)).join(" ");
}

/** Whether a step of shrinking still fails as the original did, and has not slipped to another bug. */
export function failAlike({ environment }: PreparedTest, a: RawFailure, b: RawFailure): boolean {
  if (a.kind !== b.kind || a.step !== b.step) return false;
  if ((a.combination.length === 0) !== (b.combination.length === 0)) return false;
  if (a.kind !== "threw" || b.kind !== "threw") return true;
  const errors = [environment.describeError(a.error), environment.describeError(b.error)] as const;
  const agreeIn = (part: (error: ErrorReport) => string): boolean =>
    part(errors[0]) === part(errors[1]);
  // A message may hold values, and a recursion changes the caller. Where both differ, the place is
  // a helper that throws for several bugs.
  return (
    agreeIn(typeOf) &&
    agreeIn(({ frames }) => placeOf(frames[0])) &&
    (agreeIn(wordingOf) || agreeIn(({ frames }) => placeOf(frames[1])))
  );
}

/**
 * What the failures of one bug share on any input: the error, or where the output first goes wrong.
 * `isShrunk` says that the input is, or will be made, as simple as can be.
 */
export function symptomOf(failure: Failure, isShrunk: boolean): string {
  const { step, error, diff, source = "", input = "" } = failure;
  if (error === undefined) {
    const { path = "", expected, actual } = diff?.differences[0] ?? {};
    // A key that one side lacks is likely to be data, as an index is. Whether one bug both drops
    // and changes items, only shrinking can tell.
    if (diff !== undefined && (expected === undefined || actual === undefined))
      return isShrunk ? "a part is missing" : "";
    return (path.replace(QUOTED, "").match(/\.[\w$]+(?![\w$(])/g) ?? []).join("");
  }
  // An assertion library throws from one place for every test.
  const frame = (step === "check" && error.code?.at) || error.frames[0];
  if (frame === undefined) return `${step} ${error.text}`;
  return `${placeOf(frame)} ${typeOf(error)} ${wordingOf(error, `${source} ${input}`)}`;
}

/** The `cause` of a report's failure. */
export function causeOf(test: PreparedTest, failure: Failure, isShrunk: boolean): string {
  const evidence =
    failure.error === undefined
      ? evidenceOfRelation(test, failure, isShrunk)
      : symptomOf(failure, isShrunk);
  return digest(JSON.stringify(evidence), 12);
}

function evidenceOfRelation(
  { definition, plan }: PreparedTest,
  { source, diff, output }: Failure,
  isShrunk: boolean,
): unknown[] {
  // Unrelated tests shrink to the same input, such as 0. Those that one `map` makes are related.
  const family = [sourceOf(Reflect.get(definition.subject, "execute")), plan.names];
  const paths = diff?.differences.map(({ path }) => path).filter(Boolean) ?? [];
  // Every failure on a given value has the same input, so that alone is no evidence.
  return [family, source, paths, isShrunk || paths.length > 0 ? "" : output];
}
