/** What the page does in the browser: filter, copy, switch theme and follow the keyboard. */
export const SCRIPT = String.raw`
"use strict";
const root = document.documentElement;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const filter = document.getElementById("filter");
const toggles = all(".toggle");
const groups = all(".group").map((section) => ({
  section,
  tests: all(".test", section).map((test) => ({ test, text: test.dataset.keywords.toLowerCase() })),
}));

function applyFilter() {
  const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  const chosen = toggles.filter(isPressed).map((toggle) => toggle.dataset.group);
  let shown = 0;
  let total = 0;
  for (const { section, tests } of groups) {
    const isChosen = chosen.length === 0 || chosen.includes(section.dataset.group);
    for (const { test, text } of tests) {
      test.hidden = !isChosen || !words.every((word) => text.includes(word));
      if (!test.hidden) shown++;
    }
    total += tests.length;
    section.hidden = tests.every(({ test }) => test.hidden);
  }
  const count = (number) => number.toLocaleString("en");
  document.getElementById("matches").textContent =
    shown === total ? "" : "Showing " + count(shown) + " of " + count(total) + ".";
}

function isPressed(button) {
  return button.getAttribute("aria-pressed") === "true";
}

async function copyReplay(button) {
  const command = button.previousElementSibling;
  try {
    await navigator.clipboard.writeText(command.textContent);
    button.textContent = "Copied";
  } catch {
    // A page served over plain HTTP has no clipboard object.
    getSelection().selectAllChildren(command);
    button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 2000);
}

function switchTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  root.dataset.theme = (root.dataset.theme ?? system) === "dark" ? "light" : "dark";
}

function focusFilter() {
  filter.focus();
  filter.select();
}

function moveFocus(step) {
  const from = document.activeElement.closest(".test");
  const tests = all(".test:not([hidden])");
  tests[from === null ? 0 : tests.indexOf(from) + step]?.querySelector("summary").focus();
}

function buildGrid(test) {
  const unparsed = test.querySelector("noscript");
  if (unparsed) unparsed.outerHTML = unparsed.textContent;
}

function nameCell(cell) {
  const rows = cell.closest("tbody").rows;
  const indices = new Set([cell.cellIndex - 1, cell.parentElement.sectionRowIndex]);
  const names = [...indices].map((index) => rows[index].querySelector("code").textContent);
  cell.dataset.verdict ??= cell.title;
  cell.title = names.join(" + ") + ": " + cell.dataset.verdict;
}

all(".test[open]").forEach(buildGrid);
document.addEventListener("toggle", ({ target }) => buildGrid(target), { capture: true });
filter.addEventListener("input", applyFilter);
document.addEventListener("mouseover", ({ target }) => {
  if (target.matches(".grid td")) nameCell(target);
});
document.addEventListener("click", ({ target }) => {
  if (target.matches(".causes a")) document.querySelector(target.hash).open = true;
  const button = target.closest("button");
  if (button?.matches(".copy")) copyReplay(button);
  else if (button?.matches("#theme")) switchTheme();
  else if (button?.matches(".toggle")) {
    button.setAttribute("aria-pressed", String(!isPressed(button)));
    applyFilter();
  }
});
const FILTER_KEYS = {
  Enter: () => moveFocus(1),
  Escape: () => {
    filter.value = "";
    applyFilter();
  },
};
const PAGE_KEYS = { "/": focusFilter, j: () => moveFocus(1), k: () => moveFocus(-1) };
document.addEventListener("keydown", (event) => {
  const action = (event.target === filter ? FILTER_KEYS : PAGE_KEYS)[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  event.preventDefault();
  action();
});
root.classList.add("has-script");
`;
