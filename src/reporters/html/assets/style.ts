const BASE = `
* { box-sizing: border-box; }
html { scroll-padding: 72px 0 24px; }
body {
  max-width: 1280px; margin: 0 auto; padding: 28px 24px; background: var(--page); color: var(--ink);
  font: 14px/1.5 system-ui, -apple-system, "Segoe UI", "Liberation Sans", sans-serif;
  overflow-wrap: anywhere;
}
h1, h2, h3, p, ul, ol, dl, dd, pre { margin: 0; padding: 0; }
h3 { margin-bottom: 4px; color: var(--soft); font-size: 12px; font-weight: 600; }
code, pre, kbd, .place, .command {
  font: 12.5px/1.55 ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
button, input {
  padding: 6px 12px; border: 1px solid var(--line); border-radius: 7px;
  background: var(--card); color: inherit; font: inherit;
}
button { cursor: pointer; white-space: nowrap; }
button:hover { border-color: var(--soft); }
::placeholder { color: var(--soft); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
[hidden], :root:not(.has-script) .scripted { display: none !important; }
footer { margin-top: 24px; color: var(--soft); font-size: 12px; text-align: center; }
kbd { margin-left: 14px; padding: 1px 6px; border: 1px solid var(--line); border-radius: 4px; }
.word { padding: 1px 4px; border-radius: 4px; background: var(--well); box-shadow: 0 0 0 1px var(--line); }
`;

const OVERVIEW = `
.command { display: flex; gap: 8px; align-items: center; color: var(--soft); }
.command::before {
  content: ""; width: 14px; height: 14px; border-radius: 50%;
  background: radial-gradient(circle at 32% 30%, #fff9, transparent 55%), var(--tone);
}
h1 { font-size: 26px; letter-spacing: -0.01em; }
header.passed h1 { color: var(--tone); }
.facts { display: flex; flex-wrap: wrap; color: var(--soft); list-style: none; }
.facts li:not(:last-child)::after { content: "·"; margin: 0 8px; }
.cut-short {
  margin-top: 12px; padding: 10px 14px; border: 1px solid var(--tone); border-radius: 8px;
  background: var(--tint); color: var(--tone); font-weight: 600;
}
.shares { display: flex; gap: 2px; height: 6px; margin-top: 14px; }
.shares i { min-width: 6px; border-radius: 3px; background: var(--tone); }
.shares .not-run { background: repeating-linear-gradient(135deg, var(--tone) 0 2px, var(--tint) 2px 6px); }
nav {
  position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 8px;
  padding: 14px 0 10px; background: var(--page);
}
#filter { flex: 1 1 260px; min-width: 0; }
.toggle b { margin-left: 2px; color: var(--tone); }
.toggle[aria-pressed="true"] { border-color: var(--tone); background: var(--tint); box-shadow: inset 0 0 0 1px var(--tone); }
#theme, #matches { color: var(--soft); }
`;

const TESTS = `
h2 { margin: 14px 0 6px; font-size: 14px; }
.test { margin-bottom: 4px; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.test[open] { margin-bottom: 12px; }
.test:nth-child(n + 50):not([open]) { content-visibility: auto; contain-intrinsic-size: auto 38px; }
summary { display: flex; gap: 2px 10px; align-items: baseline; padding: 8px 14px; border-radius: 7px; cursor: pointer; }
summary::-webkit-details-marker { display: none; }
summary::after {
  content: ""; flex: none; align-self: center; width: 6px; height: 6px; margin-left: 4px;
  border: solid var(--soft); border-width: 0 1.5px 1.5px 0; transform: rotate(-45deg);
}
[open] > summary::after { transform: rotate(45deg); }
summary:hover .name { color: var(--accent); }
.symbol {
  flex: none; width: 20px; border-radius: 50%; background: var(--tint); color: var(--tone);
  font-size: 12px; font-weight: 700; line-height: 20px; text-align: center;
}
.place, .cost, .history, small { color: var(--soft); }
.gist { flex: 1; min-width: 0; overflow: hidden; color: var(--tone); text-overflow: ellipsis; white-space: nowrap; }
.cost { font-size: 12.5px; font-variant-numeric: tabular-nums; white-space: nowrap; }
.failure, .about { padding: 14px 16px; border-top: 1px solid var(--line); }
.about { display: flex; flex-wrap: wrap; gap: 16px 48px; }
.about:empty { display: none; }
.about section { min-width: 0; max-width: min(100%, 520px); }
.about ul { list-style: none; white-space: pre-wrap; }
.about li + li { margin-top: 4px; }
.about .reach, .about .grid { max-width: 100%; }
.reach dl { display: grid; grid-template-columns: auto 1fr; gap: 2px 16px; }
.reach dd { color: var(--soft); }
.meter { height: 6px; margin-top: 6px; overflow: hidden; border-radius: 3px; background: var(--line); }
.meter i { display: block; height: 100%; background: var(--accent); }
`;

const FAILURES = `
.failure { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
.message { white-space: pre-wrap; }
.tag { display: block; color: var(--tone); }
.columns { display: flex; gap: 10px 16px; }
.columns > * { flex: 1; min-width: 0; }
.columns > .transforms { flex: 0 1 auto; max-width: 25%; }
.transforms ol { list-style: none; }
.transforms li { margin-bottom: 4px; padding: 7px 10px; border-radius: 6px; background: var(--tint); color: var(--tone); }
.columns > .values { flex: 2.4; }
.inputs, .outputs { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 10px 16px; }
.inputs + .outputs, .values .value + .value { margin-top: 10px; }
pre {
  max-height: 340px; padding: 7px 10px; overflow: auto; border: 1px solid var(--line);
  border-radius: 6px; background: var(--well); white-space: pre-wrap; tab-size: 4;
}
mark { border-radius: 3px; background: var(--blue-tint); color: inherit; }
.outputs mark { background: var(--amber-tint); }
.diff pre > * { display: block; margin: 0 -10px; padding: 0 10px; color: var(--soft); text-decoration: none; }
.diff pre > * + span { margin-top: 6px; }
.diff pre del { background: var(--green-tint); color: var(--green); }
.diff pre ins { background: var(--red-tint); color: var(--red); }
.replay {
  display: flex; gap: 12px; align-items: center; padding: 5px 5px 5px 10px;
  border: 1px solid var(--line); border-radius: 6px; background: var(--well);
}
.replay h3 { flex: none; margin: 0; }
.replay code { flex: 1; white-space: pre-wrap; user-select: all; }
.diff .legend + h3 { margin-top: 10px; }
.alike { padding: 0 16px 14px; }
.alike summary { justify-content: space-between; padding: 4px 10px; }
.alike details { margin-top: 4px; border: 1px solid var(--line); border-radius: 7px; }
.causes ol { padding: 8px 14px 8px 36px; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.causes ol > li + li { margin-top: 8px; }
.causes ul { color: var(--soft); list-style: none; }
.causes a { margin-right: 6px; color: var(--accent); }
.copy { min-width: 72px; padding: 3px 10px; }
`;

const GRID = `
.scroll { overflow-x: auto; }
.grid table { border-spacing: 2px; overflow-wrap: normal; white-space: nowrap; }
.grid th { padding: 0; font-weight: 400; }
.grid th[scope="row"] { padding-right: 6px; text-align: right; }
.grid th[scope="row"] small { display: inline-block; min-width: 14px; }
.grid td, .legend i {
  min-width: 24px; height: 24px; padding: 0; border-radius: 4px; background: var(--tint);
  color: var(--tone); font-size: 12px; font-style: normal; font-weight: 700; text-align: center;
}
.grid .failed { background: var(--tone); color: var(--card); }
.grid td:last-child { box-shadow: inset 0 0 0 1.5px var(--tone); }
.legend { display: flex; flex-wrap: wrap; gap: 4px 12px; margin-top: 4px; color: var(--soft); font-size: 12px; }
.legend span { display: flex; gap: 5px; align-items: center; }
.legend i { min-width: 16px; height: 16px; font-size: 10px; line-height: 16px; }
.legend .single { background: none; box-shadow: inset 0 0 0 1.5px var(--soft); }
`;

const NARROW = `
@media (max-width: 800px) {
  body { padding: 16px 12px; }
  nav { position: static; }
  h1 { font-size: 20px; }
  #filter { flex-basis: 100%; }
  summary { flex-wrap: wrap; }
  .cost { display: none; }
  .columns { flex-direction: column; }
  .inputs, .outputs { grid-template-columns: minmax(0, 1fr); }
  .columns > .transforms { max-width: none; }
}
`;

export const STYLE = BASE + OVERVIEW + TESTS + FAILURES + GRID + NARROW;
