import type { Profiler, Runtime, Session } from "node:inspector";

const SLOT = "marble.inspected";

/** A position in a script. Both count from 0. */
export interface Location {
  lineNumber: number;
  columnNumber: number;
}

/** V8's view of this process. A session on the same thread answers before `post` returns. */
export class Inspector {
  private constructor(private readonly session: Session) {}

  /** V8 counts blocks only in code that it compiles after this. Undefined if Node has no inspector. */
  static start(): Inspector | undefined {
    if (!process.features.inspector) return undefined;
    const session = new (process.getBuiltinModule("node:inspector").Session)();
    session.connect();
    const inspector = new Inspector(session);
    inspector.ask("Profiler.enable");
    inspector.restartCoverage();
    return inspector;
  }

  /** Optimised code does not count its calls, so it seems never to run. Starting again discards it. */
  restartCoverage(): void {
    this.ask("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
  }

  /** What has run since the last call. */
  takeCoverage(): Profiler.ScriptCoverage[] {
    type Reply = Profiler.TakePreciseCoverageReturnType;
    return this.ask<Reply>("Profiler.takePreciseCoverage")?.result ?? [];
  }

  locate(method: unknown): Location | undefined {
    Reflect.set(globalThis, SLOT, method);
    const evaluated = this.ask<Runtime.EvaluateReturnType>("Runtime.evaluate", {
      expression: `globalThis[${JSON.stringify(SLOT)}]`,
      objectGroup: SLOT,
    });
    Reflect.deleteProperty(globalThis, SLOT);
    const properties = this.ask<Runtime.GetPropertiesReturnType>("Runtime.getProperties", {
      objectId: evaluated?.result.objectId,
      ownProperties: true,
    });
    this.ask("Runtime.releaseObjectGroup", { objectGroup: SLOT });
    const location = properties?.internalProperties?.find(
      ({ name }) => name === "[[FunctionLocation]]",
    );
    return location?.value?.value as Location | undefined;
  }

  private ask<Reply>(method: string, parameters: object = {}): Reply | undefined {
    let reply: Reply | undefined;
    this.session.post(method, parameters, (_error, result) => (reply = result as Reply));
    return reply;
  }
}
