import { isBuiltin } from "node:module";
import { collectDefinedTests } from "../../definition/finding/defined-tests.js";
import { admitDraft } from "../../definition/finding/read-export.js";
import type { PreparedTest } from "../../engine/prepared-test.js";
import type { Bundle } from "../../loader/bundle/bundle.js";
import { evaluate, unloadPackages } from "../../loader/evaluate/evaluate.js";
import { readTests } from "../../loader/evaluate/read-tests.js";
import { takeRequiredModules } from "../../loader/evaluate/required-modules.js";
import { warningsOfUnused } from "../../loader/evaluate/unused-tests.js";
import { OWN_FOLDER } from "../../loader/paths.js";
import { mapAllStacks } from "../../loader/source-maps/stacks.js";
import { emptyOutcome, plainFailure, type Failure, type Outcome } from "../../report/outcome.js";
import type { Listener } from "../events.js";
import { BuiltIns } from "../guards/built-ins.js";
import { Globals, type GlobalChanges } from "../guards/globals.js";
import { Guards } from "../guards/guards.js";
import { captureOutput } from "../guards/output.js";
import { observeReads, stampOf } from "../guards/reads.js";
import type { RunOptions } from "../options.js";
import { runFileStep, type HostParts } from "./file-step.js";
import { runGuarded } from "./guarded-test.js";
import {
  settingsOfFile,
  type Assignment,
  type Examiner,
  type Host,
  type HostEvent,
  type Listing,
  type TestSize,
} from "./host.js";
import { describeProblem, listTest, sizeOfTest } from "./list-test.js";
import { OpenFile, type LoadedFile } from "./open-file.js";
import { prepareTest } from "./prepare-test.js";

/** How long the end of a run waits for the timers that tests left, in milliseconds. */
const FINAL_SETTLE_TIME = 500;
/** Node keeps hold of the packages that were unloaded, so a process does not list for ever. */
const MOST_HEAP_TO_REUSE = 64 * 2 ** 20;
const PRISTINE: GlobalChanges = {};

/** Runs tests in this process, which it takes over: there can be only one. */
export class LocalHost implements Host, HostParts {
  readonly guards = new Guards();
  private readonly globals: Globals;
  private readonly builtIns: BuiltIns;
  private readonly files = new Map<string, LoadedFile>();
  private open: OpenFile | undefined;
  private isMuted = false;
  private isInterrupted = false;

  constructor(
    readonly options: RunOptions,
    readonly emit: Listener<HostEvent>,
    private readonly examine: Examiner,
  ) {
    captureOutput((event) => this.isMuted || emit(event));
    mapAllStacks();
    if (options.reportsReads) observeReads((path) => this.reportRead(path));
    this.globals = new Globals();
    this.builtIns = new BuiltIns();
  }

  async load(bundle: Bundle): Promise<Listing> {
    // A file that is loaded again has shown what it prints.
    const { failure, tests, warnings } = await this.import(bundle, this.files.has(bundle.path));
    if (failure !== undefined) return { failure };
    return {
      tests: tests.map((test) =>
        listTest(test, settingsOfFile(bundle, this.options), this.options),
      ),
      hasHooks: tests.some(({ hooks }) => hooks.length > 0),
      warnings,
    };
  }

  async measure(bundle: Bundle): Promise<TestSize[]> {
    return this.files.get(bundle.path)!.tests.map(({ name }, index) => {
      const test = this.prepare(bundle, { index, name, duration: undefined });
      return "kind" in test ? test : sizeOfTest(test);
    });
  }

  async run(bundle: Bundle, assignment: Assignment): Promise<Outcome | undefined> {
    this.isInterrupted = false;
    const open = await this.enter(bundle);
    const obstacle = await open.beforeTest(assignment.index);
    if (this.isInterrupted) return undefined;
    const test = obstacle ?? this.prepare(bundle, assignment);
    const outcome =
      "kind" in test ? emptyOutcome([test]) : await this.runTest(test, bundle, assignment);
    if (outcome === undefined) return undefined;
    const bails = this.options.settings.bail === true && outcome.failures.length > 0;
    const isLast = bails || assignment.next === undefined;
    outcome.failures.push(...(await (isLast ? this.leave() : open.afterTest(assignment.next))));
    return outcome;
  }

  /** Undoes the loading of a file. False if it may have left a trace, so that the process must go. */
  forget({ path, chunk }: Bundle): boolean {
    this.files.delete(path);
    const hasTrace = this.globals.hasKept || this.guards.resources.hasAny;
    if (hasTrace || this.builtIns.haveChanged() || /\bimport\(/.test(chunk.code)) return false;
    return process.memoryUsage().heapUsed < MOST_HEAP_TO_REUSE && unloadPackages();
  }

  interrupt(): void {
    this.isInterrupted = true;
    const { current } = this.guards;
    if (current?.title !== "afterAll") current?.scheduler.stop({ kind: "interrupted" });
  }

  async close(): Promise<void> {
    const file = this.open?.loaded.bundle.file;
    for (const failure of await this.leave()) this.emit({ type: "fault", file: file!, failure });
    await this.guards.resources.settle(FINAL_SETTLE_TIME);
  }

  /** A test of a loaded file, ready to run, or why it cannot. */
  private prepare(
    bundle: Bundle,
    { index, name, duration }: Pick<Assignment, "index" | "name" | "duration">,
  ): PreparedTest | Failure {
    const { definition } = this.files.get(bundle.path)!.tests[index] ?? {};
    if (definition?.name !== name) {
      const message =
        "Marble may load a file again in another process, and it must export the same tests every time.";
      return plainFailure("invalid", "the file's tests vary", message);
    }
    try {
      return this.guards.excuse(() => prepareTest(this, bundle, definition, duration));
    } catch (problem) {
      return describeProblem(problem, this.options.cwd);
    }
  }

  private async runTest(
    test: PreparedTest,
    bundle: Bundle,
    { index, warnings }: Assignment,
  ): Promise<Outcome | undefined> {
    let examination = this.examine(test, bundle);
    examination.run.log.warnings.push(...warnings);
    for (;;) {
      const outcome = await runGuarded(this, { file: bundle.file, index }, examination);
      const further = outcome && examination.next?.(outcome);
      if (further === undefined) return outcome;
      examination = further;
    }
  }

  private async import(bundle: Bundle, isMuted: boolean): Promise<LoadedFile> {
    const { globals, options, loadShared } = this;
    await this.leave();
    const lent = this.examine.lendTo?.(bundle);
    this.isMuted = isMuted;
    const result = await runFileStep(this, bundle, "loading", function* () {
      const defined = collectDefinedTests();
      const { exported } = yield* evaluate(bundle, options.cwd, loadShared, lent);
      const contents = yield* readTests(exported, bundle, settingsOfFile(bundle, options).timeout);
      contents.warnings.push(...warningsOfUnused(defined(), contents.tests, bundle, options.cwd));
      return contents;
    });
    this.isMuted = false;
    const { tests, warnings } = result.failure ? { tests: [], warnings: [] } : result.value;
    const loaded = {
      bundle,
      tests: options.command === "suggest" ? tests.map(admitDraft) : tests,
      warnings,
      changes: globals.changes(),
      modules: takeRequiredModules(bundle, options.cwd),
      failure: result.failure,
    };
    this.files.set(bundle.path, loaded);
    if (loaded.changes.values || loaded.changes.env) globals.restore(PRISTINE);
    this.checkBuiltIns();
    return loaded;
  }

  private async enter(bundle: Bundle): Promise<OpenFile> {
    if (this.open?.loaded.bundle === bundle) return this.open;
    await this.leave();
    const known = this.files.get(bundle.path);
    // Otherwise another process has loaded the file to list it, and has shown what it prints.
    const loaded = known?.bundle === bundle ? known : await this.import(bundle, true);
    return (this.open = new OpenFile(this, this.globals, loaded));
  }

  private async leave(): Promise<Failure[]> {
    const { open } = this;
    if (open === undefined) return [];
    this.open = undefined;
    const failures = await open.afterTest(undefined);
    this.globals.restore(PRISTINE);
    open.loaded.modules = takeRequiredModules(open.loaded.bundle, this.options.cwd);
    this.checkBuiltIns();
    return failures;
  }

  private readonly loadShared = <Result>(load: () => Result, id: string): Result => {
    const loaded = this.globals.keep(load);
    // A file that uses any other package has the process to itself.
    const isShared = isBuiltin(id) || id.startsWith(OWN_FOLDER);
    if (isShared && this.guards.current !== undefined) this.builtIns.watch(loaded);
    return loaded;
  };

  private checkBuiltIns(): void {
    if (this.builtIns.haveChanged()) this.emit({ type: "built-ins-changed" });
  }

  private reportRead(path: string): void {
    const file = this.guards.current?.file;
    if (file !== undefined) this.emit({ type: "read", file, path, stamp: stampOf(path) });
  }
}
