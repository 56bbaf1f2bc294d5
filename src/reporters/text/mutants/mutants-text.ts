import {
  scoreOf,
  scoresOfTransforms,
  type Mutant,
  type MutantStatus,
  type Mutation,
} from "../../../report/mutation.js";
import type { Report } from "../../../report/report.js";
import { groupBy } from "../../../values/group-by.js";
import { escapeControls } from "../../../values/print/escape.js";
import { groupDigits } from "../../../values/print/text.js";
import { changedLines, linesByFile } from "../../mutant-lines.js";
import type { Paint } from "../paint.js";
import { changeText, nameOfTest, STATUS_WORDS } from "./mutants-words.js";

/** What `marble mutate` prints between the tests and its last line. It ends with a blank line. */
export function mutationText(report: Report, mutation: Mutation, paint: Paint): string {
  const { mutants } = mutation;
  const sources = linesByFile(mutation);
  const survivors = mutants.filter(({ status }) => status === "survived");
  const show = (mutant: Mutant): string => survivorText(report, mutant, sources, paint);
  const sections: [title: string, parts: string[]][] = [
    [
      "Survivors that changed an output, so a relation is missing",
      survivors.filter(({ changed }) => changed !== undefined).map(show),
    ],
    [
      report.cutShort === null
        ? "Survivors that changed no output: they need better inputs, or are equivalent"
        : "Other survivors",
      survivors.filter(({ changed }) => changed === undefined).map(show),
    ],
    ["Lines with mutants that no test reaches", unreachedLines(mutants)],
    ["What each transform catches", transformTable(report, mutants, paint)],
    ["Mutants", countLines(mutants)],
  ];
  return sections
    .filter(([, parts]) => parts.length > 0)
    .map(([title, parts]) => `${paint.bold(title)}\n${parts.join("\n")}\n\n`)
    .join("");
}

function survivorText(
  report: Report,
  mutant: Mutant,
  sources: Map<string, string[]>,
  paint: Paint,
): string {
  const { file, mutator, changed } = mutant;
  const { line, before, after } = changedLines(mutant, sources.get(file) ?? []);
  const details = [
    ...before.map((text) => paint.red(`- ${escapeControls(text)}`)),
    ...after.map((text) => paint.green(`+ ${escapeControls(text)}`)),
    ...(changed ? [escapeControls(changeText(report, changed))] : []),
    ...(changed?.missing ? [`Missing relation: ${escapeControls(changed.missing)}.`] : []),
  ];
  const place = `${paint.cyan(`${escapeControls(file)}:${line}`)} ${paint.dim(escapeControls(mutator))}`;
  return `\n  ${[place, ...details].join("\n    ")}`;
}

function unreachedLines(mutants: Mutant[]): string[] {
  const unreached = mutants.filter(({ status }) => status === "unreached");
  return [...groupBy(unreached, ({ file }) => file)].map(([file, ofFile]) => {
    const lines = new Set(ofFile.map(({ location }) => location.start.line));
    const ranges = [...lines].flatMap((first) => {
      if (lines.has(first - 1)) return [];
      let last = first;
      while (lines.has(last + 1)) last++;
      return last === first ? first : `${first}-${last}`;
    });
    return `  ${escapeControls(file)}:${ranges.join(", ")}`;
  });
}

function transformTable(report: Report, mutants: Mutant[], paint: Paint): string[] {
  const byTest = groupBy(scoresOfTransforms(mutants, report.tests), ({ test }) => test);
  const row = (catches: string, only: string, name: string): string =>
    `  ${catches.padStart(7)}  ${only.padStart(7)}  ${escapeControls(name)}`;
  const rows = [...byTest].flatMap(([test, scores]) =>
    scores.map(({ transform, catches, only }) =>
      row(
        groupDigits(catches.length),
        groupDigits(only.length),
        `${nameOfTest(report, test)}: ${transform}`,
      ),
    ),
  );
  return rows.length === 0 ? [] : [paint.dim(row("catches", "only it", "")).trimEnd(), ...rows];
}

function countLines(mutants: Mutant[]): string[] {
  const score = scoreOf(mutants);
  const always: MutantStatus[] = ["relation", "threw", "hung", "survived", "unreached"];
  return (Object.keys(STATUS_WORDS) as MutantStatus[])
    .filter((status) => score[status] > 0 || always.includes(status))
    .map((status) => `  ${groupDigits(score[status]).padStart(7)}  ${STATUS_WORDS[status]}`);
}
