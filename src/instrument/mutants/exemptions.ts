import type { Program } from "../parse.js";
import { nextToken } from "./mutator.js";

const DIRECTIVE =
  /^[\s*]*(?:marble|Stryker) (disable|restore)(?: (next-line|line))?\b([a-zA-Z, ]*)(?::(.*))?/;

interface Directive {
  /** It holds for the mutants that start between these offsets. */
  from: number;
  to: number;
  /** In lower case. */
  mutators: string[];
  /** Missing for `restore`. */
  reason: string | undefined;
}

/** Why a mutant that starts at this offset is exempt. Undefined if it is not. */
export type Exemptions = (start: number, mutator: string) => string | undefined;

/** Reads comments such as `// marble disable next-line: why`, and Stryker's of the same form. */
export function exemptionsIn({ comments }: Program, text: string): Exemptions {
  const directives = (comments ?? []).flatMap(({ value, start, end }): Directive[] => {
    const [, verb, scope, names = "", reason = ""] = DIRECTIVE.exec(value) ?? [];
    if (verb === undefined) return [];
    const [from, to] =
      scope === undefined
        ? [end!, Infinity]
        : lineAround(text, scope === "line" ? start! : nextToken(text, end!));
    const mutators = names.toLowerCase().match(/\w+/g) ?? ["all"];
    return [{ from, to, mutators, reason: verb === "disable" ? reason.trim() : undefined }];
  });
  return (start, mutator) =>
    directives.findLast(
      ({ from, to, mutators }) =>
        start >= from &&
        start < to &&
        (mutators.includes("all") || mutators.includes(mutator.toLowerCase())),
    )?.reason;
}

function lineAround(text: string, offset: number): [number, number] {
  const end = text.indexOf("\n", offset);
  return [text.lastIndexOf("\n", offset) + 1, end < 0 ? Infinity : end];
}
