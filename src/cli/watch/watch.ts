import { createHash } from "node:crypto";
import { dirname, resolve } from "node:path";
import { findTestFiles, resolveOptions } from "../../config/options.js";
import type { RunSettings } from "../../definition/settings/settings.js";
import type { BrokenFile, Bundle } from "../../loader/bundle/bundle.js";
import type { RunEvent } from "../../runner/events.js";
import { stampOf } from "../../runner/guards/reads.js";
import { bundleSuite, type RunOptions } from "../../runner/options.js";
import { runSuite } from "../../runner/run-suite.js";
import { escapeControls } from "../../values/print/escape.js";
import { ExitCode, exitCodeOf, explain, finish } from "../ending.js";
import { openReporters, readDestinations } from "../reporting.js";
import { print, printError } from "../terminal.js";
import { FolderWatcher } from "./folder-watcher.js";
import { ReadFiles } from "./read-files.js";

/** An editor's save is several events, and the file may be missing between them. */
const QUIET_TIME = 40;

type Built = { bundle: Bundle | BrokenFile; fingerprint: string };

/** Reruns the test files that a change has reached. */
export class Watch {
  /** The last finished run of each file. */
  private readonly finished = new Map<string, { fingerprint: string; code: number }>();
  private readonly folders = new FolderWatcher(() => this.schedule());
  private readonly reads = new ReadFiles();
  /** The files that the latest bundles were made from. */
  private inputs = new Set<string>();
  private running: { control: AbortController; key: string } | undefined;
  private isDue = false;
  private refreshing = Promise.resolve();
  private problem: string | undefined;

  constructor(
    private readonly targets: string[],
    private readonly flags: RunSettings,
  ) {}

  /** Not put off by further events, or a file that is written all the time would starve it. */
  schedule(): void {
    if (this.isDue) return;
    this.isDue = true;
    setTimeout(() => {
      this.refreshing = this.refreshing
        .then(() => this.refresh())
        .catch((error) => this.complain(error));
    }, QUIET_TIME);
  }

  rerunAll(): void {
    this.cancel();
    this.finished.clear();
    this.problem = undefined;
    this.schedule();
  }

  quit(code?: number): never {
    const isUnsure = this.running !== undefined || this.finished.size === 0;
    this.cancel();
    if (process.stdin.isTTY) process.stdin.setRawMode(false);
    const codes = [...this.finished.values()].map((it) => it.code);
    return finish(
      code ?? (this.problem ? ExitCode.Invalid : isUnsure ? ExitCode.SIGINT : Math.max(...codes)),
    );
  }

  /** Bundling everything again shows exactly which files a change has reached. */
  private async refresh(): Promise<void> {
    this.isDue = false;
    // Before any is read, or a save while bundling would give the old contents the new stamp.
    const stamps = new Map([...this.inputs].map((path) => [path, stampOf(path)]));
    const options = await resolveOptions("run", this.flags);
    const { cwd, root, settings } = options;
    const roots = [
      root,
      ...this.targets.map((it) => resolve(it)).filter((it) => !it.startsWith(root)),
    ];
    let inputs: string[] = [];
    let built: Built[];
    try {
      const paths = await findTestFiles(this.targets, {
        ...options,
        settings: { ...settings, passWithNoTests: true },
      });
      if (paths.length === 0) await findTestFiles(this.targets, options);
      const bundles = await bundleSuite(paths, options, { listInputs: true });
      built = bundles.map((bundle) => ({
        bundle,
        fingerprint: fingerprintOf(bundle, options, stamps),
      }));
      inputs = bundles.flatMap((bundle) => inputsOf(bundle, cwd));
      this.inputs = new Set(inputs);
    } finally {
      // What changed in a folder before it was watched has sent no event.
      if (this.folders.cover(roots, new Set([...inputs.map(dirname), ...this.reads.folders])))
        this.schedule();
    }
    const present = new Set(built.map(({ bundle }) => bundle.file));
    const gone = [...this.finished.keys()].filter((file) => !present.has(file));
    for (const file of gone) this.finished.delete(file);
    for (const file of present) if (this.reads.haveChanged(file)) this.markStale(file);
    const stale = built.filter(
      (it) => this.finished.get(it.bundle.file)?.fingerprint !== it.fingerprint,
    );
    const key = stale.map(({ fingerprint }) => fingerprint).join();
    if (key === this.running?.key) return;
    const hasNews = gone.length > 0 || this.running !== undefined || this.problem !== undefined;
    this.cancel();
    this.problem = undefined;
    if (gone.length > 0) this.say(`Removed: ${gone.join(", ")}`);
    if (stale.length > 0) await this.run(stale, key, options);
    else if (hasNews) this.prompt();
  }

  private async run(stale: Built[], key: string, options: RunOptions): Promise<void> {
    const bundles = stale.map(({ bundle }) => bundle);
    const settle = (codeOf: (file: string) => number): void => {
      for (const {
        bundle: { file },
        fingerprint,
      } of stale)
        this.finished.set(file, { fingerprint, code: codeOf(file) });
      this.running = undefined;
      this.reads.settle();
      this.schedule();
      this.prompt();
    };
    if (this.finished.size > 0) this.say(`\nRunning ${bundles.map(({ file }) => file).join(", ")}`);
    // A filter that matches nothing in these files may well match in others.
    if (this.finished.size > 0)
      options = { ...options, settings: { ...options.settings, passWithNoTests: true } };
    const reporters = await openReporters(
      readDestinations(options.settings),
      options.settings,
      options.flags,
    );
    const control = new AbortController();
    this.running = { control, key };
    const paths = bundles.map(({ path }) => path);
    this.reads.forget(bundles.map(({ file }) => file));
    options = { ...options, reportsReads: true };
    const listener = (event: RunEvent): void => {
      if (event.type === "read") return this.reads.add(event, options.root);
      reporters(event);
      if (event.type !== "run-end" || control.signal.aborted) return;
      const { tests, cutShort } = event.report;
      settle((file) => exitCodeOf({ tests: tests.filter((it) => it.file === file), cutShort }));
    };
    runSuite({ options, paths, bundles, listener, signal: control.signal }).catch((error) => {
      if (control.signal.aborted) return;
      printError(explain(error));
      settle(() => ExitCode.Invalid);
    });
  }

  private markStale(file: string): void {
    const last = this.finished.get(file);
    if (last !== undefined && this.running === undefined) last.fingerprint = "";
  }

  private cancel(): void {
    this.running?.control.abort();
    this.running = undefined;
  }

  private complain(error: unknown): void {
    if (explain(error) === this.problem) return;
    this.problem = explain(error);
    printError(this.problem);
    this.prompt();
  }

  /** A green rerun of one file must not hide that another is red. */
  private prompt(): void {
    const failing = [...this.finished].filter(([, { code }]) => code !== 0).map(([file]) => file);
    if (failing.length > 0) this.say(`Failing: ${failing.join(", ")}`);
    this.say("Waiting for changes. Press Enter to run all, or q to quit.");
  }

  private say(text: string): void {
    print("stdout", `${text.split("\n").map(escapeControls).join("\n")}\n`);
  }
}

function inputsOf(bundle: Bundle | BrokenFile, cwd: string): string[] {
  if (bundle.errors === undefined) return [...bundle.inputs.keys()];
  return [
    bundle.path,
    ...bundle.errors.flatMap(({ frames }) => frames.map(({ file }) => resolve(cwd, file))),
  ];
}

/** The times count too, so that saving a file runs its tests even if no code changed. */
function fingerprintOf(
  bundle: Bundle | BrokenFile,
  { cwd, settings }: RunOptions,
  stamps: Map<string, string>,
): string {
  const paths = inputsOf(bundle, cwd);
  const times = paths.map((path) => stamps.get(path) ?? stampOf(path));
  const contents = bundle.errors ?? [...bundle.inputs];
  return createHash("sha256")
    .update(JSON.stringify([settings, times, contents]))
    .digest("base64");
}
