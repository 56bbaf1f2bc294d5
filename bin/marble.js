#!/usr/bin/env node
// package.json in this folder makes this file CommonJS, which Node starts faster than an ES module.
require("../dist/cli.cjs");
