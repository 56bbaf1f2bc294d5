import { closeTo, equal } from "marble-meta";

/** A bug as a test. It prints when `check` first fails, since the report's time includes shrinking. */
export function testOf(name, { kind, generate, execute, transforms, tolerance }) {
  const holds = tolerance === undefined ? equal : closeTo({ abs: tolerance });
  let startedAt;
  let isFound = false;
  const test = {
    generate({ random }) {
      startedAt ??= performance.now();
      return generate(random);
    },
    execute() {
      return execute(this.value);
    },
    check(baseline, output) {
      if (holds(baseline, output)) return true;
      if (!isFound) console.log(`found ${name} ${performance.now() - startedAt}`);
      isFound = true;
      return false;
    },
    marble: kind === "sequence" ? { sequences: 4 } : {},
  };
  for (const [key, transform] of Object.entries(transforms)) {
    test[`transform_${key}`] = function () {
      this.value = transform(this.value);
    };
  }
  return test;
}
