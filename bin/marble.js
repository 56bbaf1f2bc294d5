#!/usr/bin/env node
// package.json in this folder makes this file CommonJS, which Node starts faster than an ES module.
const [major, minor] = process.versions.node.split(".").map(Number);
if ((major === 20 && minor >= 19) || (major === 22 && minor >= 3) || major > 22) {
  require("../dist/cli.cjs");
} else {
  const range = "Node 20.19 or a later 20, or Node 22.3 or later";
  console.error(`marble: This is Node ${process.versions.node}. Marble needs ${range}.`);
  process.exitCode = 2;
}
