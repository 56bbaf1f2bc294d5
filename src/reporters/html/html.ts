import { createHash } from "node:crypto";
import type { Report } from "../../report/report.js";
import { summaryText } from "../text/summary.js";
import { MUTANTS_STYLE } from "./assets/mutants-style.js";
import { SCRIPT } from "./assets/script.js";
import { STYLE } from "./assets/style.js";
import { THEME } from "./assets/theme.js";
import { causeList } from "./causes.js";
import { Markup, markup } from "./markup.js";
import { mutantsSection } from "./mutants.js";
import { overview, toolbar } from "./overview.js";
import { RATES_STYLE } from "./rate-plot.js";
import { testList } from "./test-list.js";

/** One page that needs no other file, and that can be read with scripts turned off. */
export function formatHtml(report: Report): string {
  const digest = createHash("sha256").update(SCRIPT).digest("base64");
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${digest}'`;
  const title = `${report.cutShort === null ? "" : "Cut short: "}${summaryText(report)}`;
  const page = markup`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>${title} &middot; marble ${report.command}</title>
        <style>${new Markup(THEME + STYLE + RATES_STYLE + MUTANTS_STYLE)}</style>
      </head>
      <body>
        ${overview(report)}
        ${causeList(report.tests)}
        ${report.mutation && mutantsSection(report, report.mutation)}
        ${toolbar(report.tests)}
        ${testList(report.tests)}
        <footer class="scripted">
          <kbd>/</kbd> filter <kbd>j</kbd> next test <kbd>k</kbd> previous test <kbd>Enter</kbd> open or close
        </footer>
        <script>${new Markup(SCRIPT)}</script>
      </body>
    </html>`;
  return `${page.source}\n`;
}
