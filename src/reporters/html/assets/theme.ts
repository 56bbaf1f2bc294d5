const LIGHT = `
  color-scheme: light;
  --page: #f6f6f4; --card: #fff; --well: #f6f7f8; --line: #dfe1e4;
  --ink: #1b1f24; --soft: #5b636d; --accent: #2457d6;
  --red: #be2230; --red-tint: #fde7e8; --green: #15703a; --green-tint: #dff4e5;
  --amber: #875700; --amber-tint: #fdf0cc; --blue-tint: #dbe7ff;
`;

const DARK = `
  color-scheme: dark;
  --page: #0f1114; --card: #181b20; --well: #111317; --line: #2e333b;
  --ink: #e6e9ed; --soft: #9ba4b0; --accent: #86adff;
  --red: #ff8f94; --red-tint: #46202a; --green: #68d391; --green-tint: #163625;
  --amber: #efc25b; --amber-tint: #3b3015; --blue-tint: #213760;
`;

/** The page's colours. They follow the system's until the reader switches. */
export const THEME = `
:root {${LIGHT}}
:root[data-theme="dark"] {${DARK}}
@media (prefers-color-scheme: dark) { :root:not([data-theme="light"]) {${DARK}} }
.failed { --tone: var(--red); --tint: var(--red-tint); }
.warned { --tone: var(--amber); --tint: var(--amber-tint); }
.passed { --tone: var(--green); --tint: var(--green-tint); }
.skipped { --tone: var(--soft); --tint: var(--well); }
`;
