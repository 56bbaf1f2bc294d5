import type { TestDefinition } from "./definition.js";

/** A mistake of the user's that ends the command. The message gives the cause and the fix. */
export class UsageError extends Error {}

/** A mistake in one test. The other tests still run. */
export class MalformedTest extends Error {
  /** `reason` is a few words for the test's line; `message` gives the fix. */
  constructor(
    readonly reason: string,
    message: string,
  ) {
    super(message);
  }
}

/** A test that lacks only its transforms or its check, which `marble suggest` can add. */
export class UnfinishedTest extends MalformedTest {
  constructor(
    reason: string,
    message: string,
    readonly draft: TestDefinition,
  ) {
    super(reason, message);
  }
}
