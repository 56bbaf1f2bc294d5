export const MUTANTS_STYLE = `
.mutation .symbol { display: inline-block; }
.counts { display: flex; flex-wrap: wrap; gap: 6px 20px; margin-top: 14px; list-style: none; }
.card { margin-bottom: 6px; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.lines, .matrix .scroll { padding: 8px 0; border-top: 1px solid var(--line); }
.line { display: flex; gap: 12px; align-items: baseline; padding: 0 14px 0 0; border-radius: 0; }
.line code { flex: 1; min-width: 0; white-space: pre-wrap; tab-size: 4; }
.line .number { flex: none; width: 48px; color: var(--soft); font-size: 12px; text-align: right; }
.marks { display: flex; flex-wrap: wrap; justify-content: end; gap: 2px; max-width: 35%; }
summary.line:hover { background: var(--well); }
.missed > summary.line { box-shadow: inset 3px 0 var(--red); }
.mutant { display: grid; grid-template-columns: minmax(0, 1fr); gap: 3px; margin: 6px 14px 8px 60px; padding-left: 10px; border-left: 2px solid var(--line); }
.mutant:target { border-color: var(--accent); }
.mutant pre { padding: 3px 8px; }
.remarks { color: var(--soft); font-size: 12.5px; }
.matrix table { margin: 0 14px; border-collapse: collapse; overflow-wrap: normal; white-space: nowrap; }
.matrix th { font-weight: 400; }
.matrix td { min-width: 34px; text-align: center; }
.matrix th[scope="col"] { vertical-align: bottom; }
.matrix th[scope="col"] > * { writing-mode: vertical-rl; transform: rotate(180deg); }
.matrix th[scope="row"] { max-width: 70vw; padding: 2px 14px 2px 0; overflow: hidden; text-align: left; text-overflow: ellipsis; }
.matrix thead th[scope="row"] { font-weight: 600; text-align: right; }
.matrix tbody tr { border-top: 1px solid var(--line); }
.matrix tbody tr:hover { background: var(--well); }
.matrix a { color: var(--accent); }
`;
