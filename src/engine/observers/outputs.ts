import { isObject, kindOf } from "../../values/inspect/kind.js";
import { DONE, type CaseObserver, type ObservedCase } from "./observer.js";

/** Notices an `execute` that only ever gives undefined, on which any check may pass. */
export class BlankOutputs implements CaseObserver {
  inputStarted({ inputRun }: ObservedCase): typeof DONE | void {
    if (inputRun!.copyBaseline!() !== undefined) return DONE;
  }

  afterExecute({ output }: ObservedCase): typeof DONE | void {
    if (output !== undefined) return DONE;
  }

  warnings(): string[] {
    return [
      "`execute` only ever returned undefined, so `check` had nothing to compare. Is a `return` missing?",
    ];
  }
}

/** Notices an output that is the baseline itself, which happens where that cannot be copied. */
export class AliasedOutputs implements CaseObserver {
  private isAliased = false;

  inputStarted({ inputRun }: ObservedCase): typeof DONE | void {
    if (!this.isAliased && !isObject(inputRun!.copyBaseline!())) return DONE;
  }

  afterExecute({ output, inputRun }: ObservedCase): void {
    if (!isObject(output) || kindOf(output) !== "opaque" || Object.isFrozen(output)) return;
    this.isAliased ||= output === inputRun!.copyBaseline!();
  }

  warnings(): string[] {
    if (!this.isAliased) return [];
    return [
      "`execute` returned the same object twice, and it cannot be copied, so `check` compared it with itself. Return plain data.",
    ];
  }
}
