import { admitDraft } from "../../definition/read-export.js";
import type { Examination } from "../../engine/examination.js";
import type { PreparedTest } from "../../engine/prepared-test.js";
import { isThenable } from "../../engine/scheduler/task.js";
import type { Bundle } from "../../loader/bundle/bundle.js";
import { evaluate } from "../../loader/evaluate/evaluate.js";
import { readTests, type FileContents, type FileHook } from "../../loader/evaluate/read-tests.js";
import {
  putBackRequiredModules,
  takeRequiredModules,
  type RequiredModules,
} from "../../loader/evaluate/required-modules.js";
import { mapAllStacks } from "../../loader/source-maps/stacks.js";
import { emptyOutcome, plainFailure, type Failure, type Outcome } from "../../report/outcome.js";
import type { Listener } from "../events.js";
import { Globals, type GlobalChanges } from "../guards/globals.js";
import { Guards } from "../guards/guards.js";
import { captureOutput } from "../guards/output.js";
import type { RunOptions } from "../options.js";
import { describeStep, runFileStep, type HostParts } from "./file-step.js";
import { runGuarded } from "./guarded-test.js";
import type { Assignment, Examiner, Host, HostEvent, ListedTest, Listing } from "./host.js";
import { prepareTest } from "./prepare-test.js";

/** How long the end of a run waits for the timers that tests left, in milliseconds. */
const FINAL_SETTLE_TIME = 500;
const PRISTINE: GlobalChanges = {};

interface LoadedFile extends FileContents {
  file: string;
  /** What the file did to the process while it loaded, and in `beforeAll`. */
  state: GlobalChanges;
  modules: RequiredModules;
  /** Why none of its tests can run. */
  failure: Failure | undefined;
}

/** Runs tests in this process, which it takes over: there can be only one. */
export class LocalHost implements Host, HostParts {
  readonly guards = new Guards();
  private readonly globals: Globals;
  private readonly files = new Map<string, LoadedFile>();
  /** The file whose tests are running. */
  private entered: LoadedFile | undefined;
  private isMuted = false;
  private isInterrupted = false;

  constructor(
    readonly options: RunOptions,
    readonly emit: Listener<HostEvent>,
    private readonly examine: Examiner,
  ) {
    captureOutput((event) => this.isMuted || emit(event));
    mapAllStacks();
    this.globals = new Globals();
  }

  async load(bundle: Bundle): Promise<Listing> {
    const { failure, tests, hooks } = await this.import(bundle);
    if (failure !== undefined) return { failure };
    return { tests: tests.map((test) => this.list(test)), hasHooks: Object.keys(hooks).length > 0 };
  }

  async run(bundle: Bundle, assignment: Assignment): Promise<Outcome | undefined> {
    this.isInterrupted = false;
    const loaded = this.entered?.file === bundle.file ? this.entered : await this.enter(bundle);
    if (this.isInterrupted) return undefined;
    const test = loaded.failure ?? this.prepare(bundle, assignment);
    const place = { file: bundle.file, index: assignment.index };
    let outcome = "kind" in test ? emptyOutcome([test]) : undefined;
    let examination: Examination | undefined =
      "kind" in test ? undefined : this.examine(test, bundle);
    while (examination !== undefined) {
      outcome = await runGuarded(this, place, examination);
      examination = outcome && examination.next?.(outcome);
    }
    this.globals.restoreValues(loaded.state);
    if (outcome === undefined) return undefined;
    const bails = this.options.settings.bail === true && outcome.failures.length > 0;
    if (assignment.isLast || bails) outcome.failures.push(...(await this.leave()));
    return outcome;
  }

  /** A test of a loaded file, ready to run, or why it cannot. */
  prepare(
    bundle: Bundle,
    { index, name, duration }: Omit<Assignment, "isLast">,
  ): PreparedTest | Failure {
    const { definition } = this.files.get(bundle.path)!.tests[index] ?? {};
    if (definition?.name !== name) {
      const message = "Each job loads the file anew, and it must export the same tests every time.";
      return plainFailure("invalid", "the file's tests vary", message);
    }
    try {
      return this.guards.excuse(() => prepareTest(this, bundle, definition, duration));
    } catch (problem) {
      return this.describeProblem(problem);
    }
  }

  interrupt(): void {
    this.isInterrupted = true;
    const { current } = this.guards;
    if (current?.title !== "afterAll") current?.scheduler.stop({ kind: "interrupted" });
  }

  async close(): Promise<void> {
    const file = this.entered?.file;
    for (const failure of await this.leave()) this.emit({ type: "fault", file: file!, failure });
    await this.guards.resources.settle(FINAL_SETTLE_TIME);
  }

  private async import(bundle: Bundle): Promise<LoadedFile> {
    const { globals, options } = this;
    const { file } = bundle;
    if (this.entered !== undefined) await this.leave();
    const result = await runFileStep(this, file, "loading", function* () {
      const { exported } = yield* evaluate(bundle, options.cwd, globals.keep);
      const { tests, hooks } = readTests(exported, bundle);
      return { tests: options.command === "suggest" ? tests.map(admitDraft) : tests, hooks };
    });
    const { tests, hooks } = result.failure === undefined ? result.value : { tests: [], hooks: {} };
    const [state, modules] = [globals.changes(), takeRequiredModules(options.cwd)];
    const loaded = { tests, hooks, file, state, modules, failure: result.failure };
    if (loaded.state.values || loaded.state.env) globals.restore(PRISTINE);
    this.files.set(bundle.path, loaded);
    return loaded;
  }

  private async enter(bundle: Bundle): Promise<LoadedFile> {
    // Another job has loaded the file to list it, and has shown what it prints.
    this.isMuted = !this.files.has(bundle.path);
    const loaded = this.files.get(bundle.path) ?? (await this.import(bundle));
    this.isMuted = false;
    if (this.entered !== undefined) await this.leave();
    this.entered = loaded;
    putBackRequiredModules(loaded.modules);
    if (loaded.state.values || loaded.state.env) this.globals.restore(loaded.state);
    if (loaded.hooks.beforeAll !== undefined) {
      loaded.failure = await this.callHook(loaded, "beforeAll");
      loaded.state = this.globals.changes();
    }
    return loaded;
  }

  private async leave(): Promise<Failure[]> {
    const loaded = this.entered;
    if (loaded === undefined) return [];
    this.entered = undefined;
    const failure = loaded.hooks.afterAll && (await this.callHook(loaded, "afterAll"));
    this.globals.restore(PRISTINE);
    loaded.modules = takeRequiredModules(this.options.cwd);
    return failure === undefined ? [] : [failure];
  }

  private async callHook(
    { file, hooks }: LoadedFile,
    hook: FileHook,
  ): Promise<Failure | undefined> {
    const { call } = hooks[hook]!;
    const { failure } = await runFileStep(this, file, hook, function* () {
      const result = call();
      if (isThenable(result)) yield result;
    });
    return failure;
  }

  private list({ name, line, definition, problem }: FileContents["tests"][number]): ListedTest {
    if (definition === undefined) {
      const blank = { transforms: [], skip: false, only: false, sharesDuration: false };
      return { name, line, ...blank, problem: this.describeProblem(problem) };
    }
    const { transforms, skip, only, subject, block } = definition;
    const sharesDuration =
      subject.generate !== undefined && (block?.runs ?? block?.duration) === undefined;
    return { name, line, transforms: transforms.map((it) => it.name), skip, only, sharesDuration };
  }

  private describeProblem(error: unknown): Failure {
    const raw = { kind: "threw", error, step: "loading", combination: [] } as const;
    const failure = describeStep(raw, "loading", this.options.cwd);
    if (failure.error === undefined) return failure;
    const message =
      "Its constructor or a getter threw. Marble constructs a class with no arguments.";
    return { ...failure, reason: "the test cannot be read", message };
  }
}
