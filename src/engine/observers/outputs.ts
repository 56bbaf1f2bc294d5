import { types } from "node:util";
import { closeness } from "../../values/compare/closeness.js";
import { makeOutputCopier, sharedBy } from "../../values/copy/copy.js";
import { partsOf } from "../../values/inspect/parts.js";
import { isObject } from "../../values/inspect/reflect.js";
import { printLine } from "../../values/print/print.js";
import { DONE, type CaseObserver, type ObservedCase } from "./observer.js";

/** How much of an output is looked at for a warning. */
const MAX_PARTS = 1000;
/** A test that gives no cause for suspicion in this many cases is not slowed any longer. */
const WATCHED_CASES = 200;

/** Notices an `execute` that only ever gives undefined or NaN, on which any check may pass. */
export class BlankOutputs implements CaseObserver {
  private hasNaN = false;
  private isNested = false;

  inputStarted({ inputRun }: ObservedCase): typeof DONE | void {
    return this.see(inputRun!.copyBaseline!());
  }

  afterExecute({ output }: ObservedCase): typeof DONE | void {
    return this.see(output);
  }

  warnings(): string[] {
    const blank = this.hasNaN ? "NaN" : "undefined";
    const what = this.isNested ? `values that hold nothing but ${blank}` : blank;
    const cause = this.hasNaN || this.isNested ? "a field misspelt" : "a `return` missing";
    return [
      `\`execute\` only ever returned ${what}, so \`check\` had nothing to compare. Is ${cause}?`,
    ];
  }

  private see(output: unknown): typeof DONE | void {
    if (types.isDate(output)) output = output.getTime();
    const parts = partsOf(output, MAX_PARTS).map(([, part]) => part);
    // An empty list is an answer, too.
    const atoms = parts.filter((part) => partsOf(part, 2).length === 1);
    const isBlank = atoms.every((atom) => atom === undefined || Number.isNaN(atom));
    if (!isBlank || atoms.length === 0 || parts.length === MAX_PARTS) return DONE;
    this.hasNaN ||= atoms.some(Number.isNaN);
    this.isNested ||= isObject(output);
  }
}

/** Notices an object that is in both an output and the baseline, where a change would not show. */
export class AliasedOutputs implements CaseObserver {
  private path: string | undefined;
  private cases = 0;

  afterExecute({ output, inputRun }: ObservedCase): typeof DONE | void {
    const inBaseline = sharedBy(inputRun!.copyBaseline!);
    if (this.path !== undefined) return;
    if (inBaseline === undefined) return ++this.cases < WATCHED_CASES ? undefined : DONE;
    for (const [object, path] of sharedBy(makeOutputCopier(output)) ?? []) {
      if (inBaseline.has(object) && !Object.isFrozen(object)) this.path ??= path();
    }
  }

  warnings(): string[] {
    if (this.path === undefined) return [];
    const where = this.path === "" ? "" : ` as output${this.path}`;
    return [
      `\`execute\` returned the same object twice${where}, and it cannot be copied, so \`check\` compared it with itself. Return plain data.`,
    ];
  }
}

/** Notices a stock relation that was more lenient than it looks. */
export class LenientRelations implements CaseObserver {
  /** By the printed tolerance: what it accepts, or undefined once it is seen to be of use. */
  private readonly tolerances = new Map<string, string | undefined>();
  private ignoredKey: string | undefined;
  private cases = 0;

  afterExecute(): void {
    closeness.lapses = { wide: [] };
  }

  caseEnded(): typeof DONE | void {
    const { wide = [], ignoredKey } = closeness.lapses ?? {};
    closeness.lapses = undefined;
    this.ignoredKey ??= ignoredKey;
    for (const { limits, values } of wide) {
      const name = printLine(limits);
      if (this.tolerances.has(name) && this.tolerances.get(name) === undefined) continue;
      this.tolerances.set(name, excessOf(limits, values));
    }
    // A later output may still show that a tolerance is of use.
    if (++this.cases >= WATCHED_CASES && ![...this.tolerances.values()].some(Boolean)) return DONE;
  }

  warnings(): string[] {
    const warnings = [...this.tolerances].flatMap(([name, excess]) =>
      excess === undefined ? [] : [`closeTo(${name}) accepts ${excess}`],
    );
    if (this.ignoredKey === undefined) return warnings;
    return [
      ...warnings,
      `The outputs differ in ${printLine(this.ignoredKey)}, which is not enumerable and so was not compared. Return it as an ordinary property, or start its name with \`_\`.`,
    ];
  }
}

function excessOf({ abs = 0, rel = 0 }, values: unknown[]): string | undefined {
  if (rel >= 1) {
    return `any two numbers${rel < 2 ? " of the same sign" : ""}. \`rel\` is a fraction: 0.01 is 1%.`;
  }
  const parts = partsOf(values, MAX_PARTS);
  const isLarge = (part: unknown): boolean => typeof part === "number" && Math.abs(part) * 2 > abs;
  if (parts.length === MAX_PARTS || parts.some(([, part]) => isLarge(part))) return undefined;
  return "any number of the size of these outputs, even with the wrong sign. Narrow the tolerance.";
}
