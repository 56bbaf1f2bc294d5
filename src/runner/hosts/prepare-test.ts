import type { TestDefinition } from "../../definition/definition.js";
import {
  settingsOfTest,
  type RunSettings,
  type TestSettings,
} from "../../definition/settings/settings.js";
import type { Environment } from "../../engine/environment.js";
import { prepare, type PreparedTest } from "../../engine/prepared-test.js";
import { counters } from "../../instrument/counters.js";
import type { Bundle } from "../../loader/bundle/bundle.js";
import { shownPath } from "../../loader/paths.js";
import { describeError } from "../../loader/source-maps/stacks.js";
import { escapeControls } from "../../values/print/escape.js";
import { constantsOf } from "../instrumentation.js";
import { replayCommand } from "../replay.js";
import { openStore } from "../saved/store.js";
import type { HostParts } from "./file-step.js";

/** The transform that `--transforms` means. A replay writes control characters as escapes. */
export function findTransform(typed: string, names: readonly string[]): string | undefined {
  return names.find((name) => name === typed || escapeControls(name) === typed);
}

/** Connects a test to the process and the project. Throws `MalformedTest` if it has no plan. */
export function prepareTest(
  { options, guards, emit }: HostParts,
  bundle: Bundle,
  definition: TestDefinition,
  duration?: number,
): PreparedTest {
  const { cwd, root, seed, flags } = options;
  const { path, file } = bundle;
  const { name } = definition;
  const settings = settingsOf(definition, bundle.settings ?? options.settings, flags, duration);
  const inProject = shownPath(root, path);
  const environment: Environment = {
    identity: `${inProject} ${name}`,
    seed,
    supervisor: guards,
    store: openStore(root, inProject, name, cwd),
    observers: settings.verbose
      ? [{ caseStarted: (it) => emit({ type: "combination", transforms: it.appliedNames() }) }]
      : [],
    constants: () => constantsOf(bundle),
    counters,
    describeError: (error) => describeError(error, cwd),
    describeReplay: (replay) => replayCommand({ file, name }, replay, flags),
  };
  return prepare(definition, settings, environment);
}

function settingsOf(
  { block, transforms }: TestDefinition,
  ofRun: RunSettings,
  flags: RunSettings,
  duration: number | undefined,
): TestSettings {
  const settings = settingsOfTest(
    duration === undefined ? ofRun : { ...ofRun, duration },
    block,
    flags,
  );
  if (settings.transforms === undefined) return settings;
  const names = transforms.map(({ name }) => name);
  return { ...settings, transforms: settings.transforms.map((it) => findTransform(it, names)!) };
}
