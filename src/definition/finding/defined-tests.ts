/** A call of `defineTest`. The stack of `origin` says where it was. */
export interface DefinedAt {
  test: object;
  origin: Error;
}

// The library and the command line are separate bundles, each with its own copy of this module.
const SLOT = Symbol.for("marble.definedTests");
const globals = globalThis as { [SLOT]?: DefinedAt[] | undefined };

/** Notes a test, if a test file is loading. */
export function noteDefined(test: object): void {
  globals[SLOT]?.push({ test, origin: new Error() });
}

/** Starts to note the calls of `defineTest`. The result stops that, and returns them. */
export function collectDefinedTests(): () => DefinedAt[] {
  const defined = (globals[SLOT] = []);
  return () => {
    globals[SLOT] = undefined;
    return defined;
  };
}
