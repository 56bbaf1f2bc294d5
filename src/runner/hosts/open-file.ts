import type { Hooks } from "../../definition/finding/groups.js";
import { isThenable } from "../../engine/scheduler/task.js";
import type { Bundle } from "../../loader/bundle/bundle.js";
import type { FileContents } from "../../loader/evaluate/read-tests.js";
import {
  putBackRequiredModules,
  type RequiredModules,
} from "../../loader/evaluate/required-modules.js";
import type { Failure } from "../../report/outcome.js";
import type { GlobalChanges, Globals } from "../guards/globals.js";
import { runFileStep, type HostParts } from "./file-step.js";

/** A file that has been loaded in this process. */
export interface LoadedFile extends FileContents {
  bundle: Bundle;
  /** What the file did to the process while it loaded. */
  changes: GlobalChanges;
  modules: RequiredModules;
  /** Why none of its tests can run. */
  failure: Failure | undefined;
}

interface OpenScope {
  hooks: Hooks;
  /** What the file had done to the process by the end of `beforeAll`. */
  changes: GlobalChanges;
  failure: Failure | undefined;
}

/** The file whose tests are running. It calls the `beforeAll` and `afterAll` hooks around them. */
export class OpenFile {
  /** The file's hooks, then those of each group around the current test. */
  private readonly scopes: OpenScope[] = [];

  constructor(
    private readonly parts: HostParts,
    private readonly globals: Globals,
    readonly loaded: LoadedFile,
  ) {
    putBackRequiredModules(loaded.modules);
    if (loaded.changes.values || loaded.changes.env) globals.restore(loaded.changes);
  }

  /** Returns why the test cannot run, if something that it needs has failed. */
  async beforeTest(index: number): Promise<Failure | undefined> {
    for (const hooks of this.hooksAround(index).slice(this.scopes.length)) {
      if (this.scopes.at(-1)?.failure !== undefined) break;
      const scope: OpenScope = { hooks, changes: this.changes, failure: undefined };
      this.scopes.push(scope);
      scope.failure = await this.call(hooks, "beforeAll");
      scope.changes = this.globals.changes();
    }
    return this.loaded.failure ?? this.scopes.at(-1)?.failure;
  }

  /** Ends the scopes that the `next` test is not in. Returns the failures of their hooks. */
  async afterTest(next: number | undefined): Promise<Failure[]> {
    const staying = next === undefined ? [] : this.hooksAround(next);
    const failures: Failure[] = [];
    this.globals.restoreValues(this.changes);
    while (this.scopes.some(({ hooks }, depth) => hooks !== staying[depth])) {
      const failure = await this.call(this.scopes.pop()!.hooks, "afterAll");
      if (failure !== undefined) failures.push(failure);
      this.globals.restore(this.changes);
    }
    return failures;
  }

  private get changes(): GlobalChanges {
    return (this.scopes.at(-1) ?? this.loaded).changes;
  }

  private hooksAround(index: number): Hooks[] {
    return this.loaded.tests[index]?.hooks ?? [];
  }

  private async call(hooks: Hooks, name: keyof Hooks): Promise<Failure | undefined> {
    if (hooks[name] === undefined) return undefined;
    const { failure } = await runFileStep(this.parts, this.loaded.bundle, name, function* () {
      const result = hooks[name]!();
      if (isThenable(result)) yield result;
    });
    return failure;
  }
}
