import type { Subject, TestDefinition, Transform } from "../../definition/definition.js";
import type { TestSettings } from "../../definition/settings/settings.js";
import { isStock } from "../../definition/stock-protocol.js";
import { watchForChange, type Change } from "../../values/compare/snapshot.js";
import { kindOf } from "../../values/inspect/kind.js";
import { sourceOf } from "../../values/inspect/reflect.js";
import type { InputRun } from "../inputs/input.js";
import { settersOf, watchFields } from "../subject/watch-fields.js";
import { DONE, type CaseObserver, type ObservedCase } from "./observer.js";

type Effect = "not applied" | "none" | "returned" | "not called" | "seen";

interface Watch {
  index: number;
  route: unknown;
  compareValue: (now: unknown) => Change;
  haveFieldsChanged: () => boolean;
}

/** Watches each transform until it has been seen to change something. */
export class IdleTransforms implements CaseObserver {
  private readonly effects: Effect[];
  private readonly transforms: readonly Transform[];
  private readonly setters: string[];
  /** Whether the first transform of a case gets an untouched copy of the source input. */
  private readonly startsFromSource: boolean;
  private readonly watches = new Map<ObservedCase, Watch | undefined>();
  private source: { of: InputRun | undefined; compare: Watch["compareValue"] } | undefined;

  constructor({ subject, transforms }: TestDefinition, { external = [], intended }: TestSettings) {
    const exempt = [...external, ...(intended?.roundTrips ?? [])];
    this.transforms = transforms;
    this.setters = settersOf(subject);
    this.startsFromSource = subject.before === undefined && subject.clone === undefined;
    this.effects = transforms.map(({ name, apply }) =>
      exempt.includes(name) || usesPrivateFields(subject, apply) ? "seen" : "not applied",
    );
  }

  beforeTransform(current: ObservedCase, at: number): void {
    const index = current.combination[at]!;
    const watch =
      this.effects[index] === "seen"
        ? undefined
        : {
            index,
            route: current.state?.route,
            compareValue: this.watchValue(current, at),
            haveFieldsChanged: watchFields(current.subject, this.setters),
          };
    this.watches.set(current, watch);
  }

  afterTransform(current: ObservedCase, returned: unknown): typeof DONE | void {
    const { effects } = this;
    const watch = this.watches.get(current);
    this.watches.delete(current);
    if (watch === undefined || effects[watch.index] === "seen") return;
    const { index, route, compareValue, haveFieldsChanged } = watch;
    if (
      current.state?.route !== route ||
      compareValue(current.subject.value) !== "unchanged" ||
      haveFieldsChanged()
    ) {
      effects[index] = "seen";
      if (effects.every((effect) => effect === "seen")) return DONE;
    } else if (typeof returned === "function" && isStock(returned)) effects[index] = "not called";
    else if (returned !== undefined && !returnsOnPurpose(this.transforms[index]!))
      effects[index] = "returned";
    else if (effects[index] === "not applied") effects[index] = "none";
  }

  /** The transforms that ran and never changed anything, each with what to do about it. */
  idle(): { name: string; fix: string }[] {
    return this.transforms.flatMap(({ name }, index) => {
      const effect = this.effects[index];
      if (effect === "not called")
        return [{ name, fix: "Call the stock transform, as in `lists.reverse()`." }];
      if (effect !== "none" && effect !== "returned") return [];
      const fix =
        effect === "returned"
          ? "It returned a value, which Marble ignores: assign it to `this.value`."
          : "Give it an input that it changes, or list it in `marble.external` if it acts outside the test object, or in `marble.intended.roundTrips` if it is a round trip.";
      return [{ name, fix }];
    });
  }

  warnings(): string[] {
    return this.idle().map(
      ({ name, fix }) => `${name} never changed the value or any field. ${fix}`,
    );
  }

  /** One record of the source input serves every case that starts from it. */
  private watchValue({ subject, inputRun }: ObservedCase, at: number): Watch["compareValue"] {
    if (at > 0 || !this.startsFromSource) return watchForChange(subject.value);
    if (this.source === undefined || this.source.of !== inputRun)
      this.source = { of: inputRun, compare: watchForChange(subject.value) };
    return this.source.compare;
  }
}

const returnsOnPurpose = ({ apply, expectation }: Transform): boolean =>
  expectation !== undefined || isStock(apply);

/** No observation can show a change to a #private field, so here the method's text decides. */
export function usesPrivateFields(subject: Subject, method: unknown): boolean {
  return kindOf(subject) === "opaque" && sourceOf(method).includes("this.#");
}
