import { scalarOf } from "../inspect/contents.js";
import { classNameOf, describeOpaque, kindOf } from "../inspect/kind.js";
import { seeThrough } from "../inspect/proxies.js";
import { isObject } from "../inspect/reflect.js";
import { hasOnlyMethods } from "../inspect/unlisted.js";
import { viewOf } from "../inspect/view.js";
import type { Step } from "../print/path.js";
import { ItemMatcher } from "./match.js";
import { PairSet } from "./pair-set.js";
import type { Aligner, Pair, Pairs, Tolerance } from "./pair.js";
import { pairsOf, plainPairs } from "./pairs.js";
import { approachTo } from "./view-pairs.js";

export interface CompareOptions {
  tolerance?: Tolerance;
  /** By default, the elements of two sequences correspond by index. */
  align?: Aligner;
  /** Hears of every difference. Without it, the comparison ends at the first. */
  onDifference?: (pair: Pair, path: () => Step[]) => void;
}

/** A place where two distinct opaque objects met. `what` completes "x is …". */
export interface Doubt {
  path: Step[];
  what: string;
}

/** One certain difference outweighs any doubt. */
export type Verdict = boolean | Doubt;

/** Getters can lead on without end. Objects with hidden state are not followed deeper than this. */
const MAX_HIDDEN_DEPTH = 2000;

/** Two objects whose parts are being compared. */
interface Frame {
  left: object;
  right: object;
  step: Step | undefined;
  parts: Pairs;
}

/** What to go back to if a trial fails. */
interface Trial {
  depth: number;
  assumptions: number;
  doubt: Doubt | undefined;
}

/**
 * A depth-first walk on an explicit stack. A pair that is met again is assumed to be the same,
 * which ends cycles: if it is not, its first visit finds that out.
 */
export class Walker {
  readonly matcher: ItemMatcher;
  private readonly frames: Frame[] = [];
  private readonly trials: Trial[] = [];
  private readonly assumed = new PairSet();
  private readonly assumedInTrials: Frame[] = [];
  /** Without this, failing trials in nested Sets would take exponential time. */
  private refuted: PairSet | undefined;
  private doubt: Doubt | undefined;
  private isEndless = false;

  constructor(private readonly options: CompareOptions) {
    this.matcher = new ItemMatcher(options.tolerance);
  }

  walk(root: Pairs): Verdict {
    const { frames, trials } = this;
    let differs = false;
    let matched = true;
    for (;;) {
      const next: IteratorResult<Pair> = (frames.at(-1)?.parts ?? root).next(matched);
      if (next.done) {
        if (!frames.pop()) return !differs && (this.doubt ?? true);
        if (trials.at(-1)?.depth === frames.length) trials.pop();
        matched = true;
        continue;
      }

      const pair = next.value;
      matched = this.visit(pair);
      if (matched || pair.isTrial) continue;
      if (trials.length > 0) {
        this.abandonTrial();
      } else if (this.options.onDifference) {
        differs = true;
        this.options.onDifference(pair, () => this.pathTo(pair));
      } else {
        return false;
      }
    }
  }

  /** Returns false if the pair differs at a glance. Otherwise its parts come next. */
  private visit(pair: Pair): boolean {
    const { left, right } = pair;
    if (Object.is(left, right)) return true;
    if (typeof left === "number" && typeof right === "number" && !pair.hint) {
      return this.options.tolerance?.accepts(left, right) ?? false;
    }
    if (pair.hint || !isObject(left) || !isObject(right)) return false;
    if (this.assumed.has(left, right)) return true;
    if (this.trials.length > 0 && this.refuted?.has(left, right)) return false;

    return this.visitObjects(pair, left, right);
  }

  private visitObjects(pair: Pair, left: object, right: object): boolean {
    const kind = kindOf(left);
    const rightKind = kindOf(right);
    if (kind === "object" && rightKind === "object" && isPlain(left) && isPlain(right)) {
      this.enter(pair, plainPairs(left, right));
      return true;
    }
    const isOpaque = kind === "opaque" || rightKind === "opaque";
    if (isOpaque) {
      const [leftData, rightData] = [seeThrough(left), seeThrough(right)];
      if (leftData !== left || rightData !== right)
        return this.visitObjects(pair, leftData, rightData);
      this.isEndless ||= this.frames.length > MAX_HIDDEN_DEPTH;
    }
    const leftView = kind === rightKind && !(isOpaque && this.isEndless) && viewOf(left, kind);
    const rightView = leftView && viewOf(right, kind);
    if (leftView && rightView) {
      const approach = approachTo(
        { object: left, view: leftView },
        { object: right, view: rightView },
        this.options.tolerance,
      );
      if (approach === false) return false;
      if (approach !== "by properties") {
        this.enter(pair, approach.parts);
        if (!approach.isCertain) this.doubt ??= { path: this.pathTo(), what: describeOpaque(left) };
        return true;
      }
    }
    if (isOpaque) return this.visitOpaque(pair, left, right);
    if (kind !== rightKind || classNameOf(left) !== classNameOf(right)) return false;
    if (!Object.is(scalarOf(left, kind), scalarOf(right, kind))) return false;
    if (
      kind === "object" &&
      Object.getPrototypeOf(left) !== Object.getPrototypeOf(right) &&
      hasOnlyMethods(left) &&
      hasOnlyMethods(right)
    )
      return this.visitOpaque(pair, left, right);
    // A trial only needs a yes or a no, so aligning would be wasted on it.
    const align = pair.isTrial || this.trials.length > 0 ? undefined : this.options.align;
    this.enter(pair, pairsOf(left, right, kind, this.matcher, align));
    return true;
  }

  private visitOpaque(pair: Pair, left: object, right: object): boolean {
    // A proxy can stand for an object of any class.
    const proxy = [left, right].find((side) => classNameOf(side) === "Proxy");
    if (!proxy && classNameOf(left) !== classNameOf(right)) return false;
    const opaque = proxy ?? (kindOf(left) === "opaque" ? left : right);
    this.doubt ??= { path: this.pathTo(pair), what: describeOpaque(opaque) };
    return true;
  }

  private enter(pair: Pair, parts: Pairs): void {
    const { left, right } = pair as { left: object; right: object };
    const { frames, trials, assumedInTrials, doubt } = this;
    if (pair.isTrial)
      trials.push({ depth: frames.length, assumptions: assumedInTrials.length, doubt });
    const frame = { left, right, step: pair.step, parts };
    frames.push(frame);
    this.assumed.add(left, right);
    if (trials.length > 0) assumedInTrials.push(frame);
  }

  private abandonTrial(): void {
    const { depth, assumptions, doubt } = this.trials.pop()!;
    const failed = this.frames.splice(depth);
    // An outermost trial is not asked again, and there can be a great many of them.
    if (this.trials.length > 0) {
      for (const { left, right } of failed) (this.refuted ??= new PairSet()).add(left, right);
    }
    for (const { left, right } of this.assumedInTrials.splice(assumptions)) {
      this.assumed.delete(left, right);
    }
    this.doubt = doubt;
  }

  private pathTo(last?: Pair): Step[] {
    return [...this.frames, last].flatMap((it) => (it?.step === undefined ? [] : [it.step]));
  }
}

function isPlain(object: object): boolean {
  return Object.getPrototypeOf(object) === Object.prototype;
}
