import { causesOf } from "../../report/causes.js";
import { missesMinimum } from "../../report/mutation.js";
import type { Report, TestResult } from "../../report/report.js";
import type { RunEvent } from "../../runner/events.js";
import { escapeControls } from "../../values/print/escape.js";
import { countOf } from "../../values/print/text.js";
import { causesText, ShownCauses } from "./causes-text.js";
import { HeldOutput, type OutputTarget, type Stream } from "./held-output.js";
import { mutationText } from "./mutants/mutants-text.js";
import type { Paint } from "./paint.js";
import { ERASE_LINE, progressBar } from "./progress-bar.js";
import { resultText } from "./result-text.js";
import { cutShortText, summaryText } from "./summary.js";

/** Beyond this many characters, a test's output is shown at once, and its line is begun again. */
const MOST_TO_HOLD = 32_000_000;
/** How many progress events make "a moment". */
const TICKS_BEFORE_BAR = 3;
/** A line that wrapped could not be erased. */
const unwrapped = (text: string): string => `\x1b[?7l${text}\x1b[?7h`;

export interface TextOptions {
  write(text: string): void;
  /** Makes what was written visible, so that a test that hangs has named itself. */
  flush(): void;
  /** Whether a line can be rewritten. */
  isLive: boolean;
  isQuiet: boolean;
  paint: Paint;
  /** Where tests' own output goes, if this reporter shows it. */
  testOutput?: OutputTarget | undefined;
}

export class TextReporter {
  private readonly held: HeldOutput;
  /** `Test [n/m] test "name"... `, while that test runs. */
  private header: string | undefined;
  private readonly late: TestResult[] = [];
  private readonly causes = new ShownCauses();
  private isLineOpen = false;
  private ticks = 0;
  private endsInBlank = true;

  constructor(private readonly options: TextOptions) {
    this.held = new HeldOutput(options.testOutput);
  }

  readonly listen = (event: RunEvent): void => {
    switch (event.type) {
      case "test-start":
        this.held.release();
        this.header = `Test [${event.number}/${event.total}] test "${escapeControls(event.test.name)}"... `;
        this.ticks = 0;
        return this.showLine();
      case "combination":
        return this.showCombination(event.transforms);
      case "progress":
        return this.showProgress(event.cases, event.share);
      case "output":
        return this.takeOutput(event.stream, event.text);
      case "test-end":
        this.endTest(event.result);
        return this.showLateFailures();
      case "late-failure":
        this.late.push(event.result);
        return this.showLateFailures();
      case "run-end":
        return this.endRun(event.report);
    }
  };

  private write(text: string): void {
    this.options.write(text);
    this.endsInBlank = text.endsWith("\n\n");
  }

  private showLine(progress = ""): void {
    const { isLive, isQuiet } = this.options;
    if (this.header === undefined || (isQuiet && !isLive)) return;
    if (isLive) this.options.write(ERASE_LINE + unwrapped(this.header + progress));
    else if (!this.isLineOpen) this.write(this.header);
    this.isLineOpen = true;
    this.options.flush();
  }

  private leaveLine(): void {
    if (this.isLineOpen) this.options.write(this.options.isLive ? ERASE_LINE : "\n");
    this.isLineOpen = false;
  }

  private endLine(text: string): void {
    if (this.options.isLive) this.leaveLine();
    this.write(this.isLineOpen ? text : this.header + text);
    this.isLineOpen = false;
    this.header = undefined;
  }

  private showCombination(transforms: string[]): void {
    if (this.isLineOpen) {
      if (this.options.isLive) this.write(`${ERASE_LINE}${this.header}`);
      this.write("\n");
      this.isLineOpen = false;
    }
    this.held.release();
    this.write(
      `>> Combination\n${transforms.map((name) => `  >> ${escapeControls(name)}\n`).join("")}`,
    );
  }

  private showProgress(cases: number, share: number | undefined): void {
    const { isLive, isQuiet, paint } = this.options;
    if (!isLive) return;
    if (!isQuiet && this.held.size > 0) {
      this.leaveLine();
      this.held.release();
    }
    if (++this.ticks < TICKS_BEFORE_BAR) return this.showLine();
    const bar = share === undefined ? "" : `${progressBar(share)} `;
    this.showLine(paint.dim(bar + countOf(cases, "case")));
  }

  private takeOutput(stream: Stream, text: string): void {
    this.held.add(stream, text);
    const isBetweenTests = this.header === undefined && text.endsWith("\n");
    if (!isBetweenTests && this.held.size < MOST_TO_HOLD) return;
    if (this.options.isQuiet) return this.held.drop();
    this.leaveLine();
    this.held.release();
  }

  private endTest(result: TestResult): void {
    if (this.options.isQuiet && result.failures.length === 0) {
      this.leaveLine();
      this.header = undefined;
      return this.held.drop();
    }
    if (this.options.isLive) {
      this.leaveLine();
      this.held.release();
    }
    this.endLine(resultText(result, this.options.paint, this.causes));
    this.endsInBlank &&= this.held.size === 0;
    this.held.release();
  }

  /** They wait for the line of the running test to end. */
  private showLateFailures(): void {
    if (this.header !== undefined) return;
    for (const result of this.late.splice(0)) {
      const title = `Late failure in test "${escapeControls(result.name)}"... `;
      const failuresOnly = { ...result, warnings: [], known: [] };
      this.write(title + resultText(failuresOnly, this.options.paint, this.causes));
    }
  }

  private endRun(report: Report): void {
    const { paint } = this.options;
    if (this.header !== undefined) this.endLine(`${paint.yellow("INTERRUPTED")}\n`);
    this.held.release();
    this.showLateFailures();
    const isGreen =
      report.cutShort === null && report.tests.every((it) => it.failures.length === 0);
    if (!this.endsInBlank) this.write("\n");
    const causes = causesOf(report.tests);
    if (causes.length > 0) this.write(`${causesText(causes, paint)}\n`);
    if (report.mutation && !this.options.isQuiet)
      this.write(mutationText(report, report.mutation, paint));
    if (report.cutShort !== null) this.write(`${paint.yellow(cutShortText(report.cutShort))}\n`);
    this.write(
      `${(isGreen && !missesMinimum(report) ? paint.green : paint.red)(summaryText(report))}\n`,
    );
  }
}
